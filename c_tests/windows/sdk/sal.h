#pragma once
#define _In_z_
#define _Printf_format_string_
