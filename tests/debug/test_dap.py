"""--dap, through Microsoft's own test client and with messages that no client would send."""
import json
import re
from pathlib import Path

from tests.debug.support import DebuggerTest
from tests.support import SOURCE, add_cases

CLIENT = Path(__file__).resolve().parent / "dap"


def framed(*messages):
    bodies = [message if isinstance(message, bytes) else json.dumps(message).encode() for message in messages]
    return b"".join(b"Content-Length: %d\r\n\r\n%s" % (len(body), body) for body in bodies)


def request(command, **arguments):
    return {"seq": 1, "type": "request", "command": command, "arguments": arguments}


class RealClient(DebuggerTest):
    def scenario(self, name):
        self.need_feature("JANSSON")
        self.need("node")
        if not (CLIENT / "node_modules").is_dir():
            self.skipTest("needs: npm install --no-package-lock --prefix tests/debug/dap")
        self.assemble(" org $4000\nstart nop\n sta $F800\n rts\n end start\n", name="faulty")
        self.assemble("corruption.asm", name="corruption")
        self.assemble("calls.asm")
        self.call("node", CLIENT / "scenarios.js", name)


add_cases(RealClient, {name: name for name in re.findall(r"^  async (\w+)\(", (CLIENT / "scenarios.js").read_text(), re.M)},
          RealClient.scenario)


class Wire(DebuggerTest):
    def setUp(self):
        super().setUp()
        self.need_feature("JANSSON")

    def converse(self, *messages, options=()):
        rest = self.call("mo5emu", "--headless", "--dap", *options, stdin=framed(*messages)).stdout
        answers = []
        while rest:
            header = re.match(rb"Content-Length: (\d+)\r\n\r\n", rest)
            end = header.end() + int(header[1])
            answers.append(json.loads(rest[header.end():end]))
            rest = rest[end:]
        self.assertEqual([answer["seq"] for answer in answers], list(range(1, len(answers) + 1)))
        return answers

    def test_bad_requests_are_refused_and_the_next_is_answered(self):
        answers = self.converse(b"{not json", b"[]", request("fly"), request("stackTrace"), request("launch", args=[1]),
                                request("launch", program='no "such\n{file}'), request("launch", args=["--none"]),
                                request("threads"))
        self.assertIn("not JSON", answers[0]["body"]["output"])
        self.assertEqual([answer["success"] for answer in answers[1:]], [False] * 5 + [True])
        self.assertIn('no "such', answers[4]["message"])

    def test_broken_framing_ends_it(self):
        for data, words in ((b"Content-Type: x\r\n\r\n", "no Content-Length"), (b"x" * 2000, "has no end"),
                            (b"Content-Length: 99999999999\r\n\r\n", "not a number up to"),
                            (b"Content-Length: 9\r\n\r\n{", "ends inside a message")):
            self.refuse("mo5emu", "--dap", stdin=data, saying=words)

    def test_nothing_else_gets_into_the_protocol(self):
        self.assemble("calls.asm")
        answers = self.converse(request("launch"), request("configurationDone"), request("disconnect"),
                                options=["--print-screen", "--trace", "-", "game.elf"])
        self.assertEqual([answer.get("event") for answer in answers[-2:]], ["exited", "terminated"])

    def test_the_manifest_offers_what_launch_reads(self):
        manifest = json.loads((SOURCE / "docs" / "editors" / "vscode" / "package.json").read_text())
        [debugger] = manifest["contributes"]["debuggers"]
        offered = debugger["configurationAttributes"]["launch"]["properties"]
        source = (SOURCE / "emu" / "host" / "debugger" / "dap" / "requests_session.c").read_text()
        self.assertEqual([name for name in offered if f'"{name}"' not in source], [])
        script = SOURCE / "docs" / "editors" / "vscode" / debugger["program"]
        self.assertIn(b'"success":true', self.call(debugger["runtime"], script, stdin=framed(request("threads"))).stdout)
