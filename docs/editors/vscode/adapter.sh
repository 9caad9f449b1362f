#!/bin/sh
# A manifest can only name a program inside its extension; this finds mo5emu on the PATH.
exec mo5emu --dap
