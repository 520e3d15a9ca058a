/* lua.h includes this. The module has no files and no clock, so that it needs no import of WASI. */
#include <stdio.h>

#define luai_makeseed(L) 0
#if defined lbaselib_c
#define luaL_loadfilex(L, name, mode) ((void)(name), (void)(mode), lua_pushliteral(L, "no files"), LUA_ERRFILE)
#endif

/* The libraries io and os are compiled, but not linked. */
#define L_tmpnam 1
FILE *tmpfile(void);
char *tmpnam(char *name);
