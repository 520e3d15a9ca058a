/* A library that is loaded late, with a format in it. */
char const format_in_library[] = "abc%n";
