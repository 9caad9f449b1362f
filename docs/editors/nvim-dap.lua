-- For nvim-dap: add these lines to init.lua. dap.step_back() and dap.reverse_continue() go backwards.
local dap = require("dap")

dap.adapters.mo5 = { type = "executable", command = "mo5emu", args = { "--dap" } }

dap.configurations.asm = {
  {
    type = "mo5",
    request = "launch",
    name = "Debug on the MO5",
    program = function()
      return vim.fn.input("Program: ", vim.fn.expand("%:p:r") .. ".elf", "file")
    end,
    stopOnEntry = true,
    check = true,
  },
}
