#include "emu/core/mo5_keys.h"

const Mo5KeyCap mo5_key_caps[MO5_KEY_COUNT] = {
    /* clang-format off */
    {"N", 'N', 0},       {"EFF", 0x1D, 0},   {"J", 'J', 0},    {"H", 'H', 0},
    {"U", 'U', 0},       {"Y", 'Y', 0},      {"7", '7', '\''}, {"6", '6', '&'},
    {",", ',', '<'},     {"INS", 0x1C, 0},   {"K", 'K', 0},    {"G", 'G', 0},
    {"I", 'I', 0},       {"T", 'T', 0},      {"8", '8', '('},  {"5", '5', '%'},
    {".", '.', '>'},     {"HOME", 0x1E, 0},  {"L", 'L', 0},    {"F", 'F', 0},
    {"O", 'O', 0},       {"R", 'R', 0},      {"9", '9', ')'},  {"4", '4', '$'},
    {"@", '@', '^'},     {"RIGHT", 0x09, 0}, {"M", 'M', 0},    {"D", 'D', 0},
    {"P", 'P', 0},       {"E", 'E', 0},      {"0", '0', 0},    {"3", '3', '#'},
    {"SPACE", ' ', 0},   {"DOWN", 0x0A, 0},  {"B", 'B', 0},    {"S", 'S', 0},
    {"/", '/', '?'},     {"Z", 'Z', 0},      {"-", '-', '='},  {"2", '2', '"'},
    {"X", 'X', 0},       {"LEFT", 0x08, 0},  {"V", 'V', 0},    {"Q", 'Q', 0},
    {"*", '*', ':'},     {"A", 'A', 0},      {"+", '+', ';'},  {"1", '1', '!'},
    {"W", 'W', 0},       {"UP", 0x0B, 0},    {"C", 'C', 0},    {"RAZ", 0x0C, 0},
    {"ENTREE", 0x0D, 0}, {"CNT", 0, 0},      {"ACC", 0x16, 0}, {"STOP", 0x02, 0},
    {"SHIFT", 0, 0},     {"BASIC", 0, 0},
    /* clang-format on */
};

static uint32_t capital(uint32_t character)
{
    return character >= 'a' && character <= 'z' ? character - 'a' + 'A' : character;
}

Mo5Key mo5_key_named(const char *name)
{
    for (Mo5Key key = 0; key < MO5_KEY_COUNT; key++) {
        const char *own = mo5_key_caps[key].name;
        size_t i = 0;
        while (own[i] && (uint8_t)own[i] == capital((uint8_t)name[i]))
            i++;
        if (!own[i] && !name[i])
            return key;
    }
    return MO5_KEY_NONE;
}

/* Its key is MO5_KEY_NONE if no key bears this character. */
static Mo5Stroke stroke_for(uint32_t character)
{
    for (Mo5Key key = 0; character != 0 && key < MO5_KEY_COUNT; key++) {
        if ((uint8_t)mo5_key_caps[key].plain == character)
            return (Mo5Stroke){key, MO5_KEY_NONE};
        if ((uint8_t)mo5_key_caps[key].shifted == character)
            return (Mo5Stroke){key, MO5_KEY_SHIFT};
    }
    return (Mo5Stroke){MO5_KEY_NONE, MO5_KEY_NONE};
}

static size_t strokes_for_accented(uint32_t code_point, bool lower_case, Mo5Stroke *strokes)
{
    /* After ACC, a key alone gives a whole letter, and a key with SHIFT an accent for the next. */
    enum { GRAVE = MO5_KEY_0, ACUTE = MO5_KEY_7, CIRCUMFLEX = MO5_KEY_AT, DIAERESIS = MO5_KEY_2 };
    static const struct {
        uint8_t code_point, key;
        char letter;
    } letters[] = {
        {0xE9, MO5_KEY_6, 0},    {0xE8, MO5_KEY_7, 0},    {0xF9, MO5_KEY_8, 0},
        {0xE7, MO5_KEY_9, 0},    {0xE0, MO5_KEY_0, 0},    {0xEC, GRAVE, 'I'},
        {0xF2, GRAVE, 'O'},      {0xE1, ACUTE, 'A'},      {0xED, ACUTE, 'I'},
        {0xF3, ACUTE, 'O'},      {0xFA, ACUTE, 'U'},      {0xFD, ACUTE, 'Y'},
        {0xE2, CIRCUMFLEX, 'A'}, {0xEA, CIRCUMFLEX, 'E'}, {0xEE, CIRCUMFLEX, 'I'},
        {0xF4, CIRCUMFLEX, 'O'}, {0xFB, CIRCUMFLEX, 'U'}, {0xE4, DIAERESIS, 'A'},
        {0xEB, DIAERESIS, 'E'},  {0xEF, DIAERESIS, 'I'},  {0xF6, DIAERESIS, 'O'},
        {0xFC, DIAERESIS, 'U'},  {0xFF, DIAERESIS, 'Y'},
    };
    for (size_t i = 0; i < sizeof letters / sizeof *letters; i++) {
        if (letters[i].code_point != code_point)
            continue;
        char letter = letters[i].letter;
        size_t count = 0;
        if (letter && !lower_case)
            strokes[count++] = MO5_CASE_LOCK;
        strokes[count++] = (Mo5Stroke){MO5_KEY_ACC, MO5_KEY_NONE};
        strokes[count++] = (Mo5Stroke){letters[i].key, letter ? MO5_KEY_SHIFT : MO5_KEY_NONE};
        if (letter)
            strokes[count++] = stroke_for((uint8_t)letter);
        if (letter && !lower_case)
            strokes[count++] = MO5_CASE_LOCK;
        return count;
    }
    return 0;
}

size_t mo5_strokes_for(uint32_t code_point, bool lower_case, Mo5Stroke strokes[MO5_MAX_STROKES])
{
    enum { LAST_ASCII = 0x7F, CONTROL_TO_LETTER = 0x40 };
    if (code_point > LAST_ASCII)
        return strokes_for_accented(code_point, lower_case, strokes);

    uint32_t character = code_point == '\n' ? '\r' : code_point == '\t' ? ' ' : capital(code_point);
    strokes[0] = stroke_for(character);
    if (strokes[0].key == MO5_KEY_NONE && character > 0 && character < ' ')
        strokes[0] = (Mo5Stroke){stroke_for(character + CONTROL_TO_LETTER).key, MO5_KEY_CNT};
    return strokes[0].key != MO5_KEY_NONE;
}
