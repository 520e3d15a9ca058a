/* oxprintf.specs puts this in the place of -lc. */
INPUT(-loxprintf -lc)
