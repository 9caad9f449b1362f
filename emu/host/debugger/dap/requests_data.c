/* The requests that show the stack, the registers and the variables, and change them. */
#include "emu/debug/registers.h"
#include "emu/host/debugger/dap/adapter.h"
#include "emu/host/debugger/hardware.h"
#include "emu/host/debugger/interpreter.h"
#include "emu/host/debugger/values.h"

#include <ctype.h>
#include <string.h>

/* The values of variablesReference. */
typedef enum Container {
    CONTAINER_REGISTERS = 1,
    CONTAINER_FLAGS,
    CONTAINER_VARIABLES,
    CONTAINER_BEAM,
    CONTAINER_PIAS,
    CONTAINER_BOARD,
} Container;

enum { PREVIEWED_BYTES = 8 };

/* ---- The stack ---- */

static json_t *make_frame(const Adapter *adapter, const CallStack *stack, size_t level, uint16_t pc)
{
    const Symbols *symbols = adapter->target.engine->symbols;
    const Frame *frame = call_stack_frame(stack, level);
    uint16_t address = call_stack_address(stack, level, pc);
    Buffer name = {0};
    routine_append_name(&name, symbols, frame->routine);
    if (frame_is_interrupt(frame))
        buffer_append_string(&name, frame->kind == FRAME_IRQ ? " (IRQ)" : " (FIRQ)");
    json_t *result =
        json_pack("{si so si si so}", "id", (int)level + 1, "name", json_take_text(&name), "line",
                  0, "column", 0, "instructionPointerReference", json_address(address));
    json_set_place(adapter, result, "source", lines_place_at(&symbols->lines, address));
    if (json_object_get(result, "source"))
        json_object_set_new(result, "column", json_integer(adapter->first_column));
    if (symbols->uses[address] & USE_FIRMWARE)
        json_object_set_new(result, "presentationHint", json_string("subtle"));
    return result;
}

/* A fault is shown at the instruction that made it, although that has run. */
static bool stack_trace(Adapter *adapter, const json_t *arguments, json_t *body, Error *error)
{
    (void)error;
    const Engine *engine = adapter->target.engine;
    const Stop *stop = &engine->stop;
    bool is_at_fault = stop->kind == STOP_FAULT && stop->fault.kind != FAULT_RUNS_UNWRITTEN;
    const CallStack *stack = is_at_fault ? &engine->fault_stack : &engine->stack;
    uint16_t pc = is_at_fault ? stop->fault.pc : target_pc(&adapter->target);
    int64_t first = member_integer(arguments, "startFrame", 0);
    int64_t most = member_integer(arguments, "levels", 0);
    json_t *frames = json_array();
    for (int64_t level = first < 0 ? 0 : first;
         level < (int64_t)stack->count && (most <= 0 || level < first + most); level++)
        json_array_append_new(frames, make_frame(adapter, stack, (size_t)level, pc));
    json_object_set_new(body, "stackFrames", frames);
    json_object_set_new(body, "totalFrames", json_integer((json_int_t)stack->count));
    return true;
}

static bool exception_info(Adapter *adapter, const json_t *arguments, json_t *body, Error *error)
{
    (void)arguments;
    const Engine *engine = adapter->target.engine;
    Buffer text = {0};
    if (engine->stop.kind == STOP_FAULT)
        fault_describe(&text, &engine->stop.fault, engine->symbols);
    else if (mo5_activity(engine->machine) == M6809_LOCKED)
        buffer_append_string(&text, target_end_reason(&adapter->target));
    else
        return FAIL(error, "the program has not stopped on a fault");
    json_object_update_new(body, json_pack("{ss so ss}", "exceptionId", "fault", "description",
                                           json_take_text(&text), "breakMode", "always"));
    return true;
}

static bool source(Adapter *adapter, const json_t *arguments, json_t *body, Error *error)
{
    (void)adapter, (void)arguments, (void)body;
    return FAIL(error, "there is no source for this code; open the disassembly");
}

/* ---- Variables ---- */

static json_t *make_scope(const char *name, Container container)
{
    return json_pack("{ss si sb}", "name", name, "variablesReference", (int)container, "expensive",
                     false);
}

static bool scopes(Adapter *adapter, const json_t *arguments, json_t *body, Error *error)
{
    (void)adapter, (void)arguments, (void)error;
    json_t *registers = make_scope("Registers", CONTAINER_REGISTERS);
    json_object_set_new(registers, "presentationHint", json_string("registers"));
    json_object_set_new(
        body, "scopes",
        json_pack("[ooooo]", registers, make_scope("Variables", CONTAINER_VARIABLES),
                  make_scope("Beam", CONTAINER_BEAM), make_scope("PIAs", CONTAINER_PIAS),
                  make_scope("Machine", CONTAINER_BOARD)));
    return true;
}

static json_t *add_variable(json_t *list, const char *name, json_t *value)
{
    json_t *variable =
        json_pack("{so so si}", "name", json_text(name), "value", value, "variablesReference", 0);
    json_array_append_new(list, variable);
    return variable;
}

static json_t *register_value(const Adapter *adapter, Register name)
{
    M6809Registers registers = mo5_registers(adapter->target.machine);
    Buffer text = {0};
    append_value(&text, adapter->target.engine->symbols, register_get(&registers, name),
                 register_size(name), name == REGISTER_CC ? 'x' : 0);
    if (name == REGISTER_CC) {
        buffer_append_byte(&text, ' ');
        flags_append(&text, registers.cc);
    }
    return json_take_text(&text);
}

static void list_registers(const Adapter *adapter, json_t *list)
{
    M6809Registers registers = mo5_registers(adapter->target.machine);
    for (size_t i = 0; i < SHOWN_REGISTERS; i++) {
        Register name = shown_registers[i];
        const char *lower = register_name(name);
        const char upper[] = {(char)toupper(lower[0]), (char)toupper(lower[1]), '\0'};
        json_t *variable = add_variable(list, upper, register_value(adapter, name));
        json_object_set_new(variable, "evaluateName", json_sprintf("$%s", lower));
        if (name == REGISTER_CC)
            json_object_set_new(variable, "variablesReference", json_integer(CONTAINER_FLAGS));
        else if (register_size(name) == 2)
            json_object_set_new(variable, "memoryReference",
                                json_address(register_get(&registers, name)));
    }
}

static void list_flags(const Adapter *adapter, json_t *list)
{
    unsigned cc = mo5_registers(adapter->target.machine).cc;
    for (unsigned i = 0; i < FLAG_COUNT; i++)
        add_variable(list, (const char[]){flag_letters[i], '\0'},
                     json_string(cc << i & M6809_CC_E ? "1" : "0"));
}

static json_t *data_value(const Adapter *adapter, uint16_t address)
{
    const Engine *engine = adapter->target.engine;
    uint32_t size = symbols_data_size(engine->symbols, address);
    Buffer text = {0};
    if (size <= 2)
        append_value(&text, engine->symbols,
                     size == 2 ? view_word(engine->machine, SPACE_CPU, address)
                               : mo5_peek(engine->machine, address),
                     size, 0);
    for (uint32_t i = 0; size > 2 && i < size && i < PREVIEWED_BYTES; i++)
        buffer_printf(&text, "%02X ", view_byte(engine->machine, SPACE_CPU, address + i));
    if (size > 2)
        buffer_printf(&text, "(%u bytes)", size);
    return json_take_text(&text);
}

static void list_variables(const Adapter *adapter, json_t *list)
{
    const Symbols *symbols = adapter->target.engine->symbols;
    for (uint32_t address = 0; address < ADDRESS_SPACE_SIZE; address++) {
        const Symbol *symbol = symbols->named[address];
        if (!symbol || !symbol->is_label || symbol->is_firmware ||
            !symbols_is_data(symbols, (uint16_t)address))
            continue;
        json_t *variable = add_variable(list, symbol->name, data_value(adapter, (uint16_t)address));
        json_object_set_new(variable, "evaluateName", json_text(symbol->name));
        json_object_set_new(variable, "memoryReference", json_address(address));
    }
}

static void add_fact(void *list, const char *name, const char *value)
{
    json_object_set_new(add_variable(list, name, json_text(value)), "presentationHint",
                        json_pack("{s[s]}", "attributes", "readOnly"));
}

static bool variables(Adapter *adapter, const json_t *arguments, json_t *body, Error *error)
{
    json_t *list = json_array();
    json_object_set_new(body, "variables", list);
    FactSink sink = {list, add_fact};
    switch (member_integer(arguments, "variablesReference", 0)) {
    case CONTAINER_REGISTERS: list_registers(adapter, list); return true;
    case CONTAINER_FLAGS: list_flags(adapter, list); return true;
    case CONTAINER_VARIABLES: list_variables(adapter, list); return true;
    case CONTAINER_BEAM: list_beam(adapter->target.machine, sink); return true;
    case CONTAINER_PIAS: list_pias(adapter->target.machine, sink); return true;
    case CONTAINER_BOARD: list_board(adapter->target.machine, sink); return true;
    default: return FAIL(error, "there are no such variables");
    }
}

/* An editor offers the text that it shows, "$2A (42)", for editing: what follows the value goes. */
static bool parse_new_value(const Engine *engine, const char *text, int64_t *value, Error *error)
{
    const char *label = strstr(text, " <"), *decimal = strstr(text, " (");
    if (formula_value(text, engine->symbols, engine->machine, value, error))
        return true;
    if (!decimal)
        return false;
    char *start =
        string_copy_length(text, (size_t)((label && label < decimal ? label : decimal) - text));
    bool parsed = formula_value(start, engine->symbols, engine->machine, value, error);
    free(start);
    return parsed;
}

static bool assign(Adapter *adapter, const char *name, const json_t *arguments, json_t *body,
                   Error *error)
{
    Engine *engine = adapter->target.engine;
    Formula formula;
    int64_t value;
    Buffer text = {0};
    bool assigned = formula_parse(&formula, name, engine->symbols, error) &&
                    parse_new_value(engine, member_string(arguments, "value"), &value, error) &&
                    engine_assign(engine, &formula, value, error);
    if (assigned && formula_root(&formula)->op == OP_SYMBOL)
        json_object_set_new(body, "value",
                            data_value(adapter, (uint16_t)formula_root(&formula)->value));
    else if (assigned && formula_root(&formula)->op == OP_FLAG)
        json_object_set_new(body, "value", json_string(value ? "1" : "0"));
    else if (assigned && append_expression(&text, &adapter->target, name, 0, error))
        json_object_set_new(body, "value", json_take_text(&text));
    formula_free(&formula);
    return assigned;
}

static bool set_variable(Adapter *adapter, const json_t *arguments, json_t *body, Error *error)
{
    int64_t container = member_integer(arguments, "variablesReference", 0);
    if (container < CONTAINER_REGISTERS || container > CONTAINER_VARIABLES)
        return FAIL(error, "that cannot be set");
    char *name = string_format("%s%s",
                               container == CONTAINER_REGISTERS ? "$"
                               : container == CONTAINER_FLAGS   ? "cc."
                                                                : "",
                               member_string(arguments, "name"));
    for (char *letter = name; container != CONTAINER_VARIABLES && *letter; letter++)
        *letter = (char)tolower((unsigned char)*letter);
    bool assigned = assign(adapter, name, arguments, body, error);
    free(name);
    return assigned;
}

static bool set_expression(Adapter *adapter, const json_t *arguments, json_t *body, Error *error)
{
    return assign(adapter, member_string(arguments, "expression"), arguments, body, error);
}

/* ---- The console ---- */

static bool run_command(Adapter *adapter, const char *line, json_t *body, Error *error)
{
    Buffer *output = &adapter->console_output;
    bool done = interpreter_run_line(&adapter->console, line, error);
    engine_update_breakpoints(adapter->target.engine);
    if (output->size > 0 && output->data[output->size - 1] == '\n')
        output->size--;
    json_object_set_new(body, "result", json_take_text(output));
    return done;
}

/* In the console, what is not an expression may be one of the prompt's commands. */
static bool evaluate(Adapter *adapter, const json_t *arguments, json_t *body, Error *error)
{
    const Engine *engine = adapter->target.engine;
    const char *expression = skip_blanks(member_string(arguments, "expression"));
    int64_t level = member_integer(arguments, "frameId", 1) - 1;
    adapter->console.level = level > 0 ? (size_t)level : 0;
    json_object_set_new(body, "variablesReference", json_integer(0));
    int64_t value;
    if (!formula_value(expression, engine->symbols, engine->machine, &value, error))
        return strcmp(member_string(arguments, "context"), "repl") == 0 &&
               interpreter_knows(expression) && run_command(adapter, expression, body, error);
    Buffer text = {0};
    append_expression(&text, &adapter->target, expression, 0, error);
    json_object_set_new(body, "result", json_take_text(&text));
    if (value >= 0 && value <= UINT16_MAX)
        json_object_set_new(body, "memoryReference", json_address(value));
    return true;
}

static bool completions(Adapter *adapter, const json_t *arguments, json_t *body, Error *error)
{
    (void)error;
    const char *text = member_string(arguments, "text");
    int64_t column = member_integer(arguments, "column", INT32_MAX) - adapter->first_column;
    char *typed = string_copy_length(text, strnlen(text, column > 0 ? (size_t)column : 0));
    Completions words = {0};
    size_t length = strlen(interpreter_complete(&adapter->console, typed, &words));
    json_t *targets = json_array();
    for (size_t i = 0; i < words.count; i++)
        json_array_append_new(targets, json_pack("{so si}", "label", json_text(words.items[i]),
                                                 "length", (int)length));
    json_object_set_new(body, "targets", targets);
    ARRAY_FREE(&words);
    free(typed);
    return true;
}

static const Request requests[] = {
    {"stackTrace", stack_trace, NEEDS_PROGRAM},
    {"exceptionInfo", exception_info, NEEDS_PROGRAM},
    {"source", source, NEEDS_NOTHING},
    {"scopes", scopes, NEEDS_PROGRAM},
    {"variables", variables, NEEDS_PROGRAM},
    {"setVariable", set_variable, NEEDS_PROGRAM},
    {"setExpression", set_expression, NEEDS_PROGRAM},
    {"evaluate", evaluate, NEEDS_PROGRAM},
    {"completions", completions, NEEDS_PROGRAM},
};

const RequestGroup data_requests = {requests, COUNT_OF(requests)};
