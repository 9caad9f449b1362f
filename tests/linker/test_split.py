"""A program split into objects links to the bytes of the same program assembled whole."""
import random
import re

from tests.linker.linking import LinkTest, read_bin
from tests.support import add_cases

SECTIONS = ["code", "data", "tables", "bss"]

# {a} and {b} are labels and {k} is a constant from 1 to 15, all from anywhere. Sizes are forced,
# since the assembler picks short forms for what it knows and an object knows less.
LINES = [
    "lda >{a}", "std >{a}+{n}", "jsr >{a}", "ldx #{a}", "ldy #{a}-{b}", "cmpu #{a}+{k}*{n}", "lda <{a}", "ldb [{a}]",
    "lda >{a},x", "leay [>{a}-{b},u]", "leax >{a},pcr", "ldd [>{a},pcr]", "lbra {a}", "lbne {a}+{n}", "lbsr {a}",
    "lda #{a}/256", "ldb #{a}&255", "lda #({a}>>8)^({b}&$FF)", "anda #-{k}", "lda <{k},s", "lda <<-{k},y",
    "fdb {a},{b}-{a},*", "fdb {a}-*", "fdb ~{a},-{b}", "fdb ({a}-{b})/{k},({a}-{b})%{k}", "fdb {a}|{b},{a}&{b}",
    "fdb {a}*{b}", "fdb ({a}/256)::({b}&255)", "fcb {a}<{b},{a}=={b},{a}>{b},{a}<>{b}", "fcb ({a}-{b})&&{k},({a}-{a})||0",
    "fcb {k}", "fdbs {a}", "fqb {a}<<{k}", "fqb {a}-{b}", "nop", 'fcc "MO5"', "zmb {n}",
]


def make_modules(generator):
    """For each module, its lines by section, and its constants."""
    modules = [{name: [f"{name}{module}_{i}" for i in range(generator.randrange(1, 12))] for name in SECTIONS}
               for module in range(generator.randrange(2, 6))]
    labels = [label for module in modules for names in module.values() for label in names]

    def line(label, section):
        if section == "bss":
            return f"{label} rmb {generator.randrange(1, 40)}"
        return f"{label} " + generator.choice(LINES).format(
            a=generator.choice(labels), b=generator.choice(labels), n=generator.randrange(1, 200),
            k=f"constant{generator.randrange(len(modules))}_0")

    return [({section: [line(label, section) for label in names] for section, names in module.items()},
             f"constant{number}_0 equ {generator.randrange(1, 16)}") for number, module in enumerate(modules)]


def object_source(generator, sections, constant):
    lines = [constant]
    for name in generator.sample(SECTIONS, len(SECTIONS)):
        lines += [f" section {name}", *sections[name], " endsection"]
    defined = {line.split()[0] for line in lines if line[0] != " "}
    used = set(re.findall(r"[a-z]+\d+_\d+", "\n".join(lines)))
    return "\n".join([f" export {name}" for name in sorted(defined)] +
                     [f" import {name}" for name in sorted(used - defined)] + lines)


class Split(LinkTest):
    def check(self, seed):
        generator = random.Random(seed)
        modules = make_modules(generator)
        order = generator.sample(SECTIONS, len(SECTIONS))
        whole, script = [constant for _, constant in modules], []
        for number, name in enumerate(order):
            script.append(f"section {name}")
            if number == 0 or generator.random() < 0.3:
                address = number * 0x4000 + generator.randrange(0x100)
                script[-1] += f" load {address:X}"
                whole.append(f" org {address}")
            whole += [line for sections, _ in modules for line in sections[name]]

        self.write("whole.asm", "\n".join(whole) + "\n end code1_0\n")
        self.write("split.lds", "\n".join(script) + "\nentry code1_0\n")
        objects = [self.assemble(f"part{number}", object_source(generator, *module), *["-g"] * (seed % 2))
                   for number, module in enumerate(modules)]
        self.assertEqual(self.link("-T", "split.lds", *objects), read_bin(self.call("as6809", "-o", "-", "whole.asm").stdout))


add_cases(Split, {f"seed {seed}": seed for seed in range(40)}, Split.check)
