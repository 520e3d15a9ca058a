#pragma once
enum { _O_WRONLY = 1, _O_TEXT = 0x4000, _O_BINARY = 0x8000, _O_U16TEXT = 0x20000, _O_U8TEXT = 0x40000 };
