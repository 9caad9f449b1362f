// Usage: node scenarios.js NAME, in the folder where tests/debug/test_dap.py has made the programs.
"use strict";
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { spawn } = require("node:child_process");
const { DebugClient } = require("@vscode/debugadapter-testsupport");

const threadId = 1;
const game = path.resolve("game.asm");
const lineOf = (words, file = game) =>
  fs.readFileSync(file, "utf8").split("\n").findIndex((text) => text.includes(words)) + 1;

/** The members that debugProtocol.d.ts requires of an interface, and all that it allows. */
function definition(name) {
  const text = fs.readFileSync(require.resolve("@vscode/debugprotocol/lib/debugProtocol.d.ts"), "utf8");
  const found = new RegExp(`^\\tinterface ${name}\\b[^{]*\\{\\r?\\n([^]*?)^\\t\\}`, "m").exec(text);
  assert.ok(found, `the protocol has no ${name}`);
  const depth = /(Response|Event)$/.test(name) ? 3 : 2;
  const members = [...found[1].matchAll(new RegExp(`^\\t{${depth}}(\\w+)(\\??): (.*);`, "gm"))];
  return new Map(members.map(([, member, optional, type]) => [member, { optional, type }]));
}

/** Checks a value, and all inside it, against the protocol's definition. */
function conform(value, type) {
  if (/^(string|number|boolean)$/.test(type)) {
    assert.equal(typeof value, type);
  } else if (/^\w+\[\]$/.test(type)) {
    value.forEach((item) => conform(item, type.slice(0, -2)));
  } else if (/^[A-Z]\w+$/.test(type) && typeof value === "object") {
    const members = definition(type);
    for (const [name, { optional }] of members) assert.ok(optional || name in value, `${type} lacks ${name}`);
    for (const [name, member] of Object.entries(value)) {
      assert.ok(members.has(name), `${type} has no ${name}`);
      conform(member, members.get(name).type);
    }
  }
}

const capitalised = (word) => word[0].toUpperCase() + word.slice(1);

class Client extends DebugClient {
  constructor() {
    super("", "", "mo5");
    this.defaultTimeout = 60000;
    this.adapter = spawn("mo5emu", ["--dap"], { stdio: ["pipe", "pipe", "inherit"] });
    this.connect(this.adapter.stdout, this.adapter.stdin);
    this.printed = "";
    this.on("output", (event) => (this.printed += event.body.output));
    for (const name of ["stopped", "output", "breakpoint", "exited", "continued"])
      this.on(name, (event) => conform(event.body, `${capitalised(name)}Event`));
  }

  send(command, parameters) {
    // The client counts on hearing a response before the event behind it, so the check adds no step.
    const answer = super.send(command, parameters);
    const type = command === "initialize" ? "Capabilities" : `${capitalised(command)}Response`;
    answer.then((response) => conform(response.body, type), () => {});
    return answer;
  }

  ask(command, parameters) {
    return this.send(command, parameters).then((response) => response.body);
  }

  value(expression, context = "watch") {
    return this.ask("evaluate", { expression, context }).then((body) => body.result);
  }

  stops(command, reason, line, parameters = {}) {
    return Promise.all([this.assertStoppedLocation(reason, { line }), this.send(command, { threadId, ...parameters })]);
  }

  stopAt(words, program = "game.elf", file = game) {
    return this.hitBreakpoint({ program, headless: true }, { path: file, line: lineOf(words, file) });
  }

  begin(parameters, event) {
    return Promise.all([
      this.waitForEvent(event),
      this.configurationSequence(),
      this.launch({ program: "game.elf", headless: true, ...parameters }),
    ]).then(([arrived]) => arrived.body);
  }
}

const scenarios = {
  async stepping(client) {
    await client.stopAt("calls outer");
    await client.stops("stepIn", "step", lineOf("start of outer"));
    await client.stops("next", "step", lineOf("calls inner"));
    await client.stops("stepIn", "step", lineOf("start of inner"), { granularity: "instruction" });
    const { stackFrames, totalFrames } = await client.ask("stackTrace", { threadId });
    assert.deepEqual(
      stackFrames.map((frame) => [frame.name, frame.line, frame.source.path]),
      [["inner", lineOf("start of inner"), game], ["outer", lineOf("calls inner"), game], ["start", lineOf("calls outer"), game]],
    );
    assert.equal(totalFrames, 3);
    const part = await client.ask("stackTrace", { threadId, startFrame: 1, levels: 1 });
    assert.deepEqual(part.stackFrames, [stackFrames[1]]);
    await client.stops("stepOut", "step", lineOf("end of outer"));
    await client.stops("stepBack", "step", lineOf("calls inner"));
    await client.stops("reverseContinue", "breakpoint", lineOf("calls outer"));
    const [exited] = await Promise.all([client.waitForEvent("exited"), client.waitForEvent("terminated"), client.continueRequest({ threadId })]);
    assert.equal(exited.body.exitCode, 0);
  },

  async breakpoints(client) {
    assert.equal((await client.begin({ stopOnEntry: true }, "stopped")).reason, "entry");
    const { breakpoints } = await client.ask("setBreakpoints", {
      source: { path: game },
      breakpoints: [
        { line: lineOf("counts down"), condition: "x == 5" },
        { line: lineOf("start of descend") - 1, logMessage: "B is {b}" },
        { line: lineOf("the loop's body"), hitCondition: "3" },
        { line: 999 },
      ],
    });
    assert.deepEqual(breakpoints.map((one) => one.verified), [true, true, true, false]);
    assert.equal(breakpoints[1].line, lineOf("start of descend"));
    await client.ask("setFunctionBreakpoints", { breakpoints: [{ name: "inner" }] });
    await client.ask("setInstructionBreakpoints", { breakpoints: [{ instructionReference: "0x4000", offset: 3 }] });
    await client.stops("continue", "instruction breakpoint", lineOf("stx     TIMEPT"));
    await client.stops("continue", "function breakpoint", lineOf("start of inner"));
    await client.stops("continue", "breakpoint", lineOf("counts down"));
    assert.equal(await client.value("x"), "$0005 (5)");
    await client.stops("continue", "breakpoint", lineOf("the loop's body"));
    assert.equal(await client.value("b"), "$03 (3)");
    assert.equal(client.printed, "B is $03 (3)\nB is $02 (2)\nB is $01 (1)\n");
    await client.stops("restart", "entry", lineOf("the entry"));
  },

  async early_breakpoints(client) {
    await client.initializeRequest();
    const { breakpoints } = await client.ask("setBreakpoints", { source: { path: game }, breakpoints: [{ line: lineOf("the entry") }] });
    assert.equal(breakpoints[0].verified, false);
    await client.configurationDoneRequest();
    const [changed, stopped] = await Promise.all([
      client.waitForEvent("breakpoint"),
      client.waitForEvent("stopped"),
      client.launchRequest({ program: "game.elf", args: ["--headless"] }),
    ]);
    assert.deepEqual([changed.body.breakpoint.id, changed.body.breakpoint.verified], [breakpoints[0].id, true]);
    assert.deepEqual(stopped.body.hitBreakpointIds, [breakpoints[0].id]);
  },

  async data(client) {
    await client.stopAt("end of inner");
    const { scopes } = await client.ask("scopes", { frameId: 1 });
    const lists = await Promise.all(scopes.map(({ variablesReference }) => client.ask("variables", { variablesReference })));
    const all = Object.fromEntries(lists.flatMap((list) => list.variables).map((one) => [one.name, one]));
    assert.deepEqual([all.A.value, all.total.value, all.table.value, all.plane.value], ["$12 (18)", "$1234 (4660)", "01 02 03 04 05 (5 bytes)", "pixel"]);
    const flags = all.CC.variablesReference;
    assert.equal((await client.ask("variables", { variablesReference: flags })).variables.length, 8);

    await client.ask("setVariable", { variablesReference: scopes[0].variablesReference, name: "A", value: "$56 (18)" });
    await client.ask("setVariable", { variablesReference: flags, name: "C", value: "1" });
    await client.ask("setExpression", { expression: "*table", value: "9" });
    assert.equal(await client.value("d + cc.c"), "$5635 (22069)");

    const { memoryReference } = all.table;
    await client.ask("writeMemory", { memoryReference, offset: 1, data: Buffer.from([250, 251]).toString("base64") });
    for (const count of [3, 4, 5]) {
      const { data } = await client.ask("readMemory", { memoryReference, count });
      assert.equal(data, Buffer.from([9, 250, 251, 4, 5].slice(0, count)).toString("base64"));
    }
    assert.equal((await client.ask("readMemory", { memoryReference: "0xFFFE", count: 5 })).unreadableBytes, 3);
    assert.equal((await client.ask("readMemory", { memoryReference: "colour:0", count: 1 })).data, "Rg==");
    await assert.rejects(client.ask("writeMemory", { memoryReference: "0xF000", data: "AA==" }), /no RAM/);

    await assert.rejects(client.value("nothing"), /no symbol/);
    assert.match(await client.value("info pia", "repl"), /^system A/);
    await assert.rejects(client.value("continue", "repl"), /editor's own controls/);
    const { targets } = await client.ask("completions", { text: "x desc", column: 7 });
    assert.deepEqual(targets.map((one) => one.label), ["descend"]);
  },

  async disassembly(client) {
    await client.stopAt("plain monitor call");
    const memoryReference = (await client.ask("stackTrace", { threadId })).stackFrames[0].instructionPointerReference;
    const { instructions } = await client.ask("disassemble", { memoryReference, instructionOffset: -2, instructionCount: 4 });
    assert.deepEqual(instructions.map((one) => one.instruction), ["BSR  outer", "LDB  #$41", "CALL PUTC", "BSR  say_b"]);
    assert.deepEqual([instructions[2].address, instructions[2].instructionBytes, instructions[2].line], [memoryReference, "3F 02", lineOf("plain monitor call")]);
    const edge = await client.ask("disassemble", { memoryReference: "0x0002", instructionOffset: -50, instructionCount: 100 });
    assert.equal(edge.instructions.length, 100);
    assert.deepEqual([edge.instructions[0].presentationHint, edge.instructions[50].address], ["invalid", "0x0002"]);
  },

  async who_wrote_this(client) {
    const source = path.resolve("corruption.asm");
    await client.stopAt("crashed bra", "corruption.elf", source);
    const { dataId } = await client.ask("dataBreakpointInfo", { name: "lives" });
    await client.ask("setDataBreakpoints", { breakpoints: [{ dataId, accessType: "write" }] });
    await client.stops("reverseContinue", "data breakpoint", lineOf("the stray write", source));
    assert.equal((await client.ask("dataBreakpointInfo", { name: "A" })).dataId, null);
  },

  async pausing(client) {
    await client.begin({ program: "corruption.elf", stopOnEntry: true }, "stopped");
    await client.continueRequest({ threadId });
    await assert.rejects(client.nextRequest({ threadId }), /notStopped/);
    await client.stops("pause", "pause");
    assert.deepEqual((await client.ask("threads")).threads, [{ id: threadId, name: "6809" }]);
    await Promise.all([client.waitForEvent("terminated"), client.terminateRequest()]);
  },

  async checking(client) {
    assert.equal((await client.begin({ program: "faulty.elf", check: true }, "stopped")).reason, "exception");
    assert.equal((await client.ask("stackTrace", { threadId })).stackFrames[0].line, 3);
    assert.match((await client.ask("exceptionInfo", { threadId })).description, /write to ROM/);
  },
};

async function main() {
  const client = new Client();
  const exit = new Promise((resolve) => client.adapter.on("exit", resolve));
  await scenarios[process.argv[2]](client);
  await client.disconnectRequest();
  assert.equal(await exit, 0);
}

main().then(
  () => process.exit(0),
  (error) => {
    console.error(error);
    process.exit(1);
  },
);
