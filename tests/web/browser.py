"""Drives headless Chromium through the DevTools protocol, over a pair of pipes."""
import fcntl
import json
import os
import select
import shutil
import subprocess

from tests.support import TIME_OUT, environment

FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
         "--disable-component-update", "--disable-sync", "--disable-extensions", "--mute-audio",
         "--no-startup-window", "--remote-debugging-pipe", "--disable-software-rasterizer",
         # Each of these would start a process that no test needs.
         "--disable-features=SpareRendererForSitePerProcess,WebUIOmniboxPopup,WebUIOmniboxAimPopup"]
NAMES = ("chromium", "chromium-browser", "google-chrome")
SHIFT = 8


class Browser:
    """One tab. `problems` gathers what its console shows, and `requests` what it asks for."""

    def __init__(self, test):
        program = next((name for name in NAMES if shutil.which(name)), NAMES[0])
        test.need(program)
        self.test = test
        self.problems, self.requests = [], []
        self.pending, self.last_id, self.session, self.loads = b"", 0, None, 0
        self.log = test.dir / "chromium.log"

        (their_input, self.commands), (self.answers, their_output) = os.pipe(), os.pipe()

        def put_pipes_on_3_and_4():
            copies = [fcntl.fcntl(pipe, fcntl.F_DUPFD_CLOEXEC, 5) for pipe in (their_input, their_output)]
            os.dup2(copies[0], 3)
            os.dup2(copies[1], 4)

        as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
        with open(self.log, "wb") as log:
            self.process = subprocess.Popen(
                [program, *FLAGS, *as_root, f"--user-data-dir={test.dir / 'profile'}"],
                stdin=subprocess.DEVNULL, stdout=log, stderr=log, close_fds=False,
                preexec_fn=put_pipes_on_3_and_4, env=environment())
        os.close(their_input)
        os.close(their_output)
        test.addCleanup(self.close)

        target = self.send("Target.createTarget", url="about:blank")["targetId"]
        self.session = self.send("Target.attachToTarget", targetId=target, flatten=True)["sessionId"]
        for domain in ("Page", "Runtime", "Log", "Network"):
            self.send(f"{domain}.enable")

    def close(self):
        """Chromium quits when its pipe closes; its helpers hold the other pipe until they have gone too."""
        os.close(self.commands)
        while select.select([self.answers], [], [], TIME_OUT)[0] and os.read(self.answers, 65536):
            pass
        os.close(self.answers)
        self.process.wait(TIME_OUT)

    def receive(self):
        while b"\0" not in self.pending:
            ready = select.select([self.answers], [], [], TIME_OUT)[0]
            more = os.read(self.answers, 1 << 20) if ready else b""
            if not more:
                self.test.fail(f"Chromium does not answer:\n{self.log.read_text(errors='replace')}")
            self.pending += more
        text, self.pending = self.pending.split(b"\0", 1)
        message = json.loads(text)
        event, details = message.get("method"), message.get("params")
        if event in ("Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded"):
            self.problems.append(details)
        elif event == "Network.requestWillBeSent":
            self.requests.append(details["request"]["url"])
        elif event == "Page.loadEventFired":
            self.loads += 1
        return message

    def send(self, method, **parameters):
        self.last_id += 1
        command = {"id": self.last_id, "method": method, "params": parameters}
        if self.session:
            command["sessionId"] = self.session
        os.write(self.commands, json.dumps(command).encode() + b"\0")
        while (answer := self.receive()).get("id") != self.last_id:
            pass
        self.test.assertNotIn("error", answer, method)
        return answer["result"]

    def open(self, path):
        loads = self.loads
        self.send("Page.navigate", url=path.as_uri())
        while self.loads == loads:
            self.receive()

    def evaluate(self, script):
        """The value of a JavaScript expression, once it is there if it is a promise."""
        result = self.send("Runtime.evaluate", expression=script, awaitPromise=True, returnByValue=True)
        self.test.assertNotIn("exceptionDetails", result, script)
        return result["result"].get("value")

    def key(self, down, key, code=None, modifiers=0):
        self.send("Input.dispatchKeyEvent", type="keyDown" if down else "keyUp", key=key, code=code or key,
                  modifiers=modifiers)

    def tap(self, key, code=None, modifiers=0):
        self.key(True, key, code, modifiers)
        self.key(False, key, code, modifiers)

    def mouse(self, kind, x, y, held):
        """`kind` is Pressed, Moved or Released."""
        self.send("Input.dispatchMouseEvent", type=f"mouse{kind}", x=x, y=y, buttons=int(held), clickCount=1,
                  button="left" if held or kind == "Released" else "none")

    def touch(self, *points):
        """From now on, fingers are on exactly these points."""
        self.send("Input.dispatchTouchEvent", type="touchStart" if points else "touchEnd",
                  touchPoints=[{"x": x, "y": y, "id": n} for n, (x, y) in enumerate(points)])

    def place(self, selector, across=0.5, down=0.5):
        """A point of an element, in the window."""
        box = self.evaluate(f"document.querySelector({json.dumps(selector)}).getBoundingClientRect().toJSON()")
        self.test.assertGreater(box["width"], 0, f"{selector} is not shown")
        return box["x"] + across * box["width"], box["y"] + down * box["height"]

    def click(self, selector):
        x, y = self.place(selector)
        self.mouse("Pressed", x, y, True)
        self.mouse("Released", x, y, False)

    def drop(self, path):
        for kind in ("dragEnter", "dragOver", "drop"):
            self.send("Input.dispatchDragEvent", type=kind, x=200, y=200,
                      data={"items": [], "files": [str(path)], "dragOperationsMask": 1})
