/* k7tool play. */
#include "k7tools/commands.h"

#include "config.h"

#ifdef HAVE_SDL

#include "k7tools/deliver.h"
#include "k7tools/keyboard.h"
#include "k7tools/progress.h"
#include "k7tools/source.h"
#include "k7tools/speaker.h"
#include "k7tools/speed_up.h"

enum {
    FRAMES_AT_ONCE = 4096,
    SECONDS_AHEAD = 2, /* so that a busy computer leaves no gap in the sound */
    TICK = 50,         /* milliseconds */
};

typedef struct Player {
    Renderer renderer;
    Renderer start;
    Speaker *speaker;
    Keyboard keyboard;
    ProgressBar bar;
    bool paused;
    bool stopped;
} Player;

static bool feed(Player *player, Error *error)
{
    int16_t frames[FRAMES_AT_ONCE * AUDIO_CHANNEL_LIMIT];
    while (speaker_backlog(player->speaker) <
           (size_t)SECONDS_AHEAD * player->renderer.settings->rate) {
        const size_t count = renderer_read(&player->renderer, frames, FRAMES_AT_ONCE);
        if (count == 0)
            break;
        if (!speaker_queue(player->speaker, frames, count, error))
            return false;
    }
    return speaker_is_alive(player->speaker) || FAIL(error, "the sound card has gone");
}

static void obey(Player *player, int key)
{
    if (key == 'q' || key == 'Q' || key == KEY_INTERRUPT) {
        player->stopped = true;
    } else if (key == 'r' || key == 'R') {
        speaker_drop_backlog(player->speaker);
        player->renderer = player->start;
    } else if (key == ' ' || key == 'p' || key == 'P') {
        player->paused = !player->paused;
        speaker_pause(player->speaker, player->paused);
    }
}

static bool run(Player *player, Error *error)
{
    const double rate = player->renderer.settings->rate;
    while (!player->stopped) {
        if (!feed(player, error))
            return false;
        const uint64_t played = player->renderer.frame - speaker_backlog(player->speaker);
        progress_show(&player->bar, player->paused ? "Paused" : "Playing", (double)played / rate,
                      (double)player->renderer.frame_count / rate);
        if (played == player->renderer.frame_count)
            break;
        obey(player, keyboard_wait(&player->keyboard, TICK));
    }
    return true;
}

static ExitStatus play_signal(const Signal *signal, const Catalogue *catalogue, const Clear *clear,
                              const Options *options)
{
    Player player = {.renderer = renderer_start(signal, &options->audio),
                     .bar = progress_start(options->quiet, options->verbose)};
    player.start = player.renderer;
    Error error;
    keyboard_open(&player.keyboard);
    player.speaker = speaker_open(&options->audio, options->device, &error);
    bool good = player.speaker != NULL;
    if (good) {
        if (player.bar.wanted)
            advice_print_keys(stderr, catalogue, clear);
        if (player.bar.wanted && player.keyboard.is_terminal)
            fputs("Space pauses, r rewinds, q quits.\n", stderr);
        good = run(&player, &error);
        progress_finish(&player.bar);
        speaker_close(player.speaker);
    }
    keyboard_close(&player.keyboard);
    return good ? STATUS_SUCCESS : cli_error("%s", error.message);
}

static ExitStatus play(Source *source, const Options *options)
{
    if (source_refuse_cut(source, options) != STATUS_SUCCESS)
        return STATUS_FAILURE;
    source_report(source, GRAVITY_COUNT, options);
    Clear clear;
    const bool turbo = options->turbo_pulse != 0;
    if (turbo && speed_up_source(source, options->turbo_pulse, &clear) != STATUS_SUCCESS)
        return STATUS_FAILURE;
    if (options->keep_timing && source->tape.is_recording)
        return play_signal(&source->tape.signal, &source->catalogue, NULL, options);
    Signal signal = {0};
    tape_modulate(&source->tape, &options->timing, &signal);
    const ExitStatus status =
        play_signal(&signal, &source->catalogue, turbo ? &clear : NULL, options);
    signal_free(&signal);
    return status;
}

ExitStatus command_play(const Options *options)
{
    ExitStatus status = deliver_check_rate(options, options->audio.rate);
    if (status != STATUS_SUCCESS)
        return status;
    Source source;
    status = source_open(&source, options->operands.items[0].path, options);
    if (status == STATUS_SUCCESS)
        status = play(&source, options);
    source_close(&source);
    return status;
}

#else

ExitStatus command_play(const Options *options)
{
    (void)options;
    return cli_error("play needs SDL2, which this build lacks (Debian: libsdl2-dev); "
                     "'k7tool convert' makes a .wav for another player");
}

#endif
