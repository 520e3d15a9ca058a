/* oxprintf.specs puts this in the place of -lc_nano. */
INPUT(-loxprintf -lc_nano)
