/* Code that touches a float refers to this. It is an object of its own, as in Microsoft's library. */
int _fltused;
