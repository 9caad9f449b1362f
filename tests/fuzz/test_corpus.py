"""Every seed, and every input that once showed a fault, still goes through its fuzz target."""
from tests.support import BUILD, SOURCE, ProgramTest, add_cases

HERE = SOURCE / "tests" / "fuzz"
OPTIONAL = {"dap": "JANSSON"}


class Corpus(ProgramTest):
    def replay(self, target):
        if target in OPTIONAL:
            self.need_feature(OPTIONAL[target])
        inputs = sorted((HERE / "corpus" / target).iterdir())
        self.assertTrue(inputs)
        result = self.call(BUILD / "tests" / "fuzz" / f"fuzz_{target}", *inputs)
        self.assertIn(f"replaying {inputs[-1]}", result.err)


TARGETS = [path.stem.removeprefix("fuzz_") for path in HERE.glob("fuzz_*.c")]
add_cases(Corpus, {target: target for target in TARGETS}, Corpus.replay)
