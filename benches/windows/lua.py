"""Has Lua 5.4 print COUNT lines. The first shows who answers: Microsoft's runtime gives `i.nf`.

usage: lua.py COUNT
"""

import sys

from lupa.lua54 import LuaRuntime

LuaRuntime().execute(r"""
    io.write(("%#.0f\n"):format(1 / 0))
    for i = 1, ... do io.write(("%d,%.2f,%8s,"):format(i, i / 7, "row"), i / 1013, "\n") end
    io.flush()
""", int(sys.argv[1]))
