#include "as6809/instruction.h"

#include "as6809/evaluate.h"
#include "as6809/sizing.h"

#include <ctype.h>
#include <stdio.h>

enum { MONITOR_RETURN_BIT = 0x80, FIRST_BYTE_REGISTER = REGISTER_A };

/* From bit 0 up. */
static const char CONDITION_FLAGS[] = "CVZNIHFE";

const Instruction *instruction_named(const char *name)
{
    for (size_t i = 0; i < instruction_count; i++)
        if (instructions[i].name[0] == name[0] && strcmp(instructions[i].name, name) == 0)
            return &instructions[i];
    return NULL;
}

static bool refuse_operand(const Reader *reader, const Operand *operand, const char *problem)
{
    return REFUSE(reader_report(reader), reader_span(reader, operand->text), "%s", problem);
}

static bool refuse_mode(const Reader *reader, const Operand *operand, const char *problem)
{
    return REFUSE(reader_report(reader), reader_span(reader, operand->text), "'%.*s' %s",
                  SHOWN(reader->fields.name), problem);
}

static bool parse_whole(Reader *reader, Goal goal, Purpose purpose, Operand *operand)
{
    return reader_want_operand(reader, goal == GOAL_REGISTERS ? "registers" : "an operand") &&
           reader_parse(reader, goal, purpose, operand) && reader_end_operand(reader);
}

/* An opcode, and a postbyte unless that is negative. */
static void emit_fixed(Reader *reader, uint16_t code, int postbyte)
{
    const uint8_t bytes[] = {(uint8_t)(code >> 8), (uint8_t)code, (uint8_t)postbyte};
    const size_t first = code > UINT8_MAX ? 0 : 1;
    reader_emit_bytes(reader, bytes + first, (postbyte < 0 ? 2 : 3) - first, true);
}

static Item make_item(const Reader *reader, Expression operand, Shape shape, uint16_t code)
{
    return (Item){.kind = ITEM_INSTRUCTION,
                  .operand = operand,
                  .place = reader->placement.here,
                  .index = reader->placement.direct_page,
                  .is_code = true,
                  .is_thomson = context_is_thomson(&reader->context),
                  .encoding = {.code = code, .wide_code = code, .shape = (uint8_t)shape}};
}

static void add_with_width(Reader *reader, Item item, Width width)
{
    sizing_set_width(&item, width);
    reader_add_item(reader, item);
}

/* After an RMB whose count refers forward, an address can still be seen to be in the page. */
static bool may_be_direct(Program *program, const Item *item, Value value)
{
    if (item->encoding.shape != SHAPE_ADDRESS || value.kind != BASE_ANCHOR || value.factor != 1)
        return false;
    const Anchor *anchor = &program->anchors.items[value.base];
    Width width;
    return anchor->has_least &&
           sizing_best_width(program, item, value_plus(value_number(anchor->least), value.number),
                             &width) &&
           width == WIDTH_8;
}

static bool is_left_to_layout(Reader *reader, const Item *item, Value value)
{
    Placement *placement = &reader->placement;
    placement->defers_known_values |=
        item->encoding.shape == SHAPE_ADDRESS && value_is_number(value);
    return reader->settings->optimise || context_has(&reader->context, PRAGMA_SHORTEST_FORWARD) ||
           (placement->defers_known_values && value.kind <= BASE_ANCHOR) ||
           may_be_direct(reader_program(reader), item, value);
}

/* The shortest form if the value is known. If not, the longest, unless the layout may choose. */
static void add_with_best_width(Reader *reader, Item item)
{
    Program *program = reader_program(reader);
    const Value value = evaluate(program, item.operand);
    sizing_set_width(&item, sizing_least_width(&item.encoding));
    Width width;
    if (sizing_best_width(program, &item, value, &width) ||
        !is_left_to_layout(reader, &item, value))
        add_with_width(reader, item, width);
    else if (reader_add_item(reader, item) != NULL)
        reader->placement.here = program_add_open_anchor(program);
}

static void add_marked(Reader *reader, Item item, SizeMark mark)
{
    static const Width widths[] = {
        [MARK_5_BITS] = WIDTH_5, [MARK_8_BITS] = WIDTH_8, [MARK_16_BITS] = WIDTH_16};
    item.encoding.is_forced = mark != MARK_NONE;
    item.encoding.wants_size_warning =
        mark == MARK_NONE && context_has(&reader->context, PRAGMA_OPERAND_SIZE_WARNING);
    if (mark == MARK_NONE)
        add_with_best_width(reader, item);
    else
        add_with_width(reader, item, widths[mark]);
}

/* The other length of a branch: BRA for LBRA, and the reverse. */
static const Opcode *other_branch(const Instruction *instruction)
{
    char name[sizeof instruction->name + 1];
    snprintf(name, sizeof name, "l%s", instruction->name);
    const bool is_long = instruction->forms[0].mode == MODE_RELATIVE16;
    return &instruction_named(is_long ? instruction->name + 1 : name)->forms[0];
}

static void assemble_branch(Reader *reader, const Instruction *instruction)
{
    Operand operand;
    if (!parse_whole(reader, GOAL_BRANCH, PURPOSE_ANY, &operand))
        return;
    const Opcode *written = &instruction->forms[0];
    const bool is_long = written->mode == MODE_RELATIVE16;
    Item item = make_item(reader, operand.expression, SHAPE_BRANCH, written->code);

    /* LBRN is written for its length: to waste time, or to hide two bytes. */
    const bool never_branches = strcmp(instruction->name, "lbrn") == 0;
    const bool is_automatic = context_has(&reader->context, PRAGMA_AUTOMATIC_BRANCHES) ||
                              (reader->settings->optimise && !never_branches);
    const bool warns = context_has(&reader->context, PRAGMA_OPERAND_SIZE_WARNING);
    if (is_automatic || warns || operand.mark != MARK_NONE)
        *(is_long ? &item.encoding.code : &item.encoding.wide_code) =
            other_branch(instruction)->code;
    if (is_automatic || operand.mark != MARK_NONE) {
        add_marked(reader, item, operand.mark);
    } else {
        item.encoding.wants_size_warning = warns;
        add_with_width(reader, item, is_long ? WIDTH_16 : WIDTH_8);
    }
}

static void assemble_register_pair(Reader *reader, const Opcode *opcode)
{
    Operand operand;
    if (!parse_whole(reader, GOAL_REGISTERS, PURPOSE_ANY, &operand))
        return;
    const unsigned from = operand.registers[0];
    const unsigned to = operand.registers[1];
    if (operand.register_count != 2 || from == REGISTER_PCR || to == REGISTER_PCR) {
        refuse_mode(reader, &operand, "needs two registers, of A, B, CC, DP, D, X, Y, U, S and PC");
        return;
    }
    if ((from >= FIRST_BYTE_REGISTER) != (to >= FIRST_BYTE_REGISTER))
        report_warning(reader_report(reader), WARNING_MIXED_SIZE, reader_span(reader, operand.text),
                       "the registers differ in size: one has 8 bits and the other 16");
    emit_fixed(reader, opcode->code, (int)(from << 4 | to));
}

static void assemble_stack(Reader *reader, const Opcode *opcode)
{
    static const uint8_t bits[] = {
        [REGISTER_D] = STACK_A | STACK_B, [REGISTER_X] = STACK_X,     [REGISTER_Y] = STACK_Y,
        [REGISTER_U] = STACK_OTHER,       [REGISTER_S] = STACK_OTHER, [REGISTER_PC] = STACK_PC,
        [REGISTER_A] = STACK_A,           [REGISTER_B] = STACK_B,     [REGISTER_CC] = STACK_CC,
        [REGISTER_DP] = STACK_DP,         [REGISTER_PCR] = STACK_PC,
    };
    Operand operand;
    const bool is_mask = *reader->cursor == '#';
    if (!parse_whole(reader, is_mask ? GOAL_ADDRESS : GOAL_REGISTERS, PURPOSE_IMMEDIATE_BYTE,
                     &operand))
        return;
    if (is_mask) {
        add_with_width(reader, make_item(reader, operand.expression, SHAPE_IMMEDIATE, opcode->code),
                       WIDTH_8);
        return;
    }
    const unsigned own = opcode->mode == MODE_SYSTEM_STACK ? REGISTER_S : REGISTER_U;
    if ((operand.register_set >> own & 1) != 0) {
        refuse_mode(reader, &operand, "cannot take its own stack pointer");
        return;
    }
    int mask = 0;
    for (unsigned code = 0; code < COUNT_OF(bits); code++)
        if ((operand.register_set >> code & 1) != 0)
            mask |= bits[code];
    emit_fixed(reader, opcode->code, mask);
}

/* "orcc I,F" sets those flags; ANDCC and CWAI clear them. False if the operand is no such list. */
static bool assemble_flag_list(Reader *reader, const Instruction *instruction)
{
    const Slice list = word_at(reader->cursor, ";");
    int mask = 0;
    for (size_t i = 0; i < list.length; i++) {
        const char *flag = strchr(CONDITION_FLAGS, toupper((unsigned char)list.start[i]));
        if (flag != NULL)
            mask |= 1 << (flag - CONDITION_FLAGS);
        else if (list.start[i] != ',')
            return false;
    }
    if (mask == 0)
        return false;
    const bool sets = strcmp(instruction->name, "orcc") == 0;
    emit_fixed(reader, instruction->forms[0].code, sets ? mask : mask ^ UINT8_MAX);
    reader->cursor = slice_end(list);
    reader_end_operand(reader);
    return true;
}

static bool check_index(const Reader *reader, const Operand *operand)
{
    const unsigned base = operand->registers[0];
    const bool is_pc = base == REGISTER_PC || base == REGISTER_PCR;
    const IndexForm form = operand->index_form;
    if (!is_pc && (base < REGISTER_X || base > REGISTER_S))
        return refuse_operand(reader, operand, "only X, Y, U, S, PC and PCR can be indexed");
    if (operand->form == FORM_OFFSET && form != INDEX_NO_OFFSET)
        return refuse_operand(reader, operand,
                              "an offset cannot go with an increment or a decrement");
    if (is_pc && operand->form == FORM_REGISTER)
        return refuse_operand(reader, operand,
                              "PC and PCR need a number or a label before the comma");
    if (operand->is_indirect && operand->form == FORM_REGISTER &&
        (form == INDEX_INCREMENT1 || form == INDEX_DECREMENT1))
        return refuse_operand(reader, operand,
                              "an indirect operand must step by two: [,R++] or [,--R]");
    if (operand->mark == MARK_5_BITS && (is_pc || operand->is_indirect))
        return refuse_operand(reader, operand,
                              "indirect and PC-relative operands have no 5-bit form");
    return true;
}

/* In the Thomson dialect '<' means "8 bits at most". */
static SizeMark offset_mark(const Reader *reader, const Operand *operand, const Item *item)
{
    Program *program = reader_program(reader);
    Width width;
    if (operand->mark == MARK_8_BITS && item->is_thomson && item->encoding.shape == SHAPE_OFFSET &&
        sizing_best_width(program, item, evaluate(program, item->operand), &width) &&
        width == WIDTH_5)
        return MARK_5_BITS;
    return operand->mark;
}

static void assemble_indexed(Reader *reader, const Opcode *opcode, Operand *operand)
{
    const Context *context = &reader->context;
    if (context_is_thomson(context) && operand->is_literal_zero &&
        operand->index_form != INDEX_NO_OFFSET)
        operand->form = FORM_REGISTER; /* 0,X+ is how Motorola's assemblers let it be written */
    if (!check_index(reader, operand))
        return;
    const unsigned base = operand->registers[0];
    Shape shape = SHAPE_OFFSET;
    unsigned postbyte = operand->is_indirect ? POSTBYTE_INDIRECT : 0;
    if (base == REGISTER_PCR || (base == REGISTER_PC && context_has(context, PRAGMA_PC_IS_PCR)))
        shape = SHAPE_PC_RELATIVE;
    else if (base == REGISTER_PC)
        shape = SHAPE_PC_OFFSET;
    else
        postbyte |= (base - REGISTER_X) << POSTBYTE_REGISTER_SHIFT;

    if (operand->form == FORM_REGISTER) {
        emit_fixed(reader, opcode->code,
                   (int)(POSTBYTE_LONG_FORM | postbyte | operand->index_form));
        return;
    }
    Item item = make_item(reader, operand->expression, shape, opcode->code);
    item.encoding.postbyte = (uint8_t)postbyte;
    item.encoding.keeps_zero = operand->is_literal_zero || context_is_thomson(context) ||
                               context_has(context, PRAGMA_KEEP_ZERO_OFFSET);
    add_marked(reader, item, offset_mark(reader, operand, &item));
}

static void assemble_pointer(Reader *reader, const Opcode *opcode, const Operand *operand)
{
    if (operand->mark == MARK_5_BITS || operand->mark == MARK_8_BITS) {
        refuse_operand(reader, operand, "an indirect address always has 16 bits");
        return;
    }
    Item item = make_item(reader, operand->expression, SHAPE_POINTER, opcode->code);
    item.encoding.postbyte = POSTBYTE_INDIRECT;
    add_with_width(reader, item, WIDTH_16);
}

static void assemble_address(Reader *reader, const Instruction *instruction, const Operand *operand)
{
    const Opcode *direct = instruction_form(instruction, MODE_DIRECT);
    if (direct == NULL) {
        refuse_mode(reader, operand, "needs an indexed operand, such as 5,x or label,pcr");
    } else if (operand->mark == MARK_5_BITS) {
        refuse_operand(reader, operand, "'<<' asks for a 5-bit offset, which needs a register");
    } else {
        Item item = make_item(reader, operand->expression, SHAPE_ADDRESS, direct->code);
        item.encoding.wide_code = instruction_form(instruction, MODE_EXTENDED)->code;
        const bool is_extended = operand->mark == MARK_NONE && reader_program(reader)->is_object;
        add_marked(reader, item, is_extended ? MARK_16_BITS : operand->mark);
    }
}

static void assemble_general(Reader *reader, const Instruction *instruction)
{
    const Opcode *first = &instruction->forms[0];
    const Opcode *indexed = instruction_form(instruction, MODE_INDEXED);
    const bool is_word = first->mode == MODE_IMMEDIATE16;
    const bool has_immediate = is_word || first->mode == MODE_IMMEDIATE8;
    Purpose purpose = PURPOSE_ANY;
    if (*reader->cursor == '#')
        purpose = is_word ? PURPOSE_IMMEDIATE_WORD : PURPOSE_IMMEDIATE_BYTE;
    Operand operand;
    if ((indexed == NULL && assemble_flag_list(reader, instruction)) ||
        !parse_whole(reader, GOAL_ADDRESS, purpose, &operand))
        return;

    if (operand.form == FORM_IMMEDIATE && has_immediate)
        add_with_width(reader, make_item(reader, operand.expression, SHAPE_IMMEDIATE, first->code),
                       is_word ? WIDTH_16 : WIDTH_8);
    else if (operand.form == FORM_IMMEDIATE)
        refuse_mode(reader, &operand, "cannot take an immediate operand");
    else if (indexed == NULL)
        refuse_mode(reader, &operand, "needs an immediate operand (#value) or a list of flags");
    else if (operand.form != FORM_PLAIN)
        assemble_indexed(reader, indexed, &operand);
    else if (operand.is_indirect)
        assemble_pointer(reader, indexed, &operand);
    else
        assemble_address(reader, instruction, &operand);
}

void instruction_assemble(Reader *reader, int variant)
{
    const Instruction *instruction = &instructions[variant];
    const Opcode *first = &instruction->forms[0];
    switch ((AddressMode)first->mode) {
    case MODE_INHERENT: emit_fixed(reader, first->code, -1); break;
    case MODE_RELATIVE8:
    case MODE_RELATIVE16: assemble_branch(reader, instruction); break;
    case MODE_REGISTER_PAIR: assemble_register_pair(reader, first); break;
    case MODE_SYSTEM_STACK:
    case MODE_USER_STACK: assemble_stack(reader, first); break;
    default: assemble_general(reader, instruction); break;
    }
}

void instruction_system_call(Reader *reader, int variant)
{
    Nodes *nodes = &reader_program(reader)->nodes;
    Expression number;
    if (*reader->cursor == '#')
        reader->cursor++;
    if (!reader_expression(reader, PURPOSE_ANY, &number) || !reader_end_operand(reader))
        return;
    if (variant == CALL_MONITOR_AND_RETURN) {
        nodes_apply(nodes, TERM_OR, MONITOR_RETURN_BIT);
        number = nodes_since(nodes, number.first, number.span);
    }
    const uint16_t code = instruction_named(variant == CALL_OS9 ? "swi2" : "swi")->forms[0].code;
    add_with_width(reader, make_item(reader, number, SHAPE_IMMEDIATE, code), WIDTH_8);
}
