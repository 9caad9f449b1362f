-- Runs inside MAME for machine.py. It stops whenever the CPU reaches the stub's ENTRY or BACK, or
-- runs out of frames, and evaluates requests until it reads "go FRAMES".
local machine = manager.machine
local cpu = machine.devices[":maincpu"]
local ram = emu.item(machine.devices[":ram"].items["0/m_pointer"])
local requests = io.open(os.getenv("REQUESTS"), "r")
local answers = io.open(os.getenv("ANSWERS"), "w")
local stopped, frames = false, 0
space = cpu.spaces["program"]
writes = {} -- to the buzzer's port: time, value, time, value...

local function now()
  local time = machine.time
  return time.seconds * 1000000 + time.attoseconds // 1000000000000
end

local function say(text)
  answers:write(tostring(text), "\n")
  answers:flush()
end

local function each_byte(digits, use)
  for i = 0, #digits // 2 - 1 do use(i, tonumber(digits:sub(2 * i + 1, 2 * i + 2), 16)) end
end

local function hex(length, byte_at)
  local digits = {}
  for i = 1, length do digits[i] = string.format("%02x", byte_at(i - 1)) end
  return table.concat(digits)
end

function poke(address, digits)
  each_byte(digits, function(i, byte) space:write_u8(address + i, byte) end)
end

function peek(address, length)
  return hex(length, function(i) return space:read_u8(address + i) end)
end

function poke_ram(offset, digits)
  each_byte(digits, function(i, byte) ram:write(offset + i, byte) end)
end

function peek_ram(offset, length)
  local bytes = ram:read_block(offset, length)
  return hex(length, function(i) return bytes:byte(i + 1) end)
end

function clear_ram()
  for offset = 0, 0xBFFF do ram:write(offset, 0) end
end

function input(port, bits)
  for _, field in pairs(machine.ioport.ports[port].fields) do
    field:set_value(field.mask & bits ~= 0 and 1 or 0)
  end
end

function point(port, position)
  for _, field in pairs(machine.ioport.ports[port].fields) do field:set_value(position) end
end

local function stop()
  stopped = true
  local state = string.format("%x", now())
  for _, name in ipairs{"CURPC", "CC", "A", "B", "DP", "X", "Y", "U", "S"} do
    state = state .. string.format(" %x", cpu.state[name].value)
  end
  say(state)
  while true do
    local line = requests:read("l")
    if not line then os.exit(0) end
    if line:sub(1, 3) == "go " then
      frames, stopped, writes = tonumber(line:sub(4)), false, {}
      return
    end
    local good, answer = pcall(load(line, "request", "t", _ENV))
    say(good and (answer or "") or "!" .. tostring(answer))
  end
end

local function stop_at(address)
  return space:install_read_tap(address, address, "stop", function()
    if not stopped and cpu.state["CURPC"].value == address then stop() end
  end)
end

-- A tap lasts only as long as something refers to it.
taps = {
  stop_at(0xC000),
  stop_at(0xC010),
  space:install_write_tap(0xA7C1, 0xA7C1, "buzzer", function(_, value)
    table.insert(writes, now())
    table.insert(writes, value)
  end),
}

emu.register_frame_done(function()
  frames = frames - 1
  if frames <= 0 then stop() end
end)
stop()
