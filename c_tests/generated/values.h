/* Seeded random values. It needs no C library, no float arithmetic and no 64-bit division, so it
   gives the same values on every platform and in every rounding mode. */
#ifndef VALUES_H
#define VALUES_H

#include <float.h>
#include <stddef.h>
#include <stdint.h>

static uint64_t random_state;

/* Steele, Lea and Flood's SplitMix64. */
static uint64_t random_bits(void) {
    uint64_t mixed = random_state += 0x9e3779b97f4a7c15u;
    mixed = (mixed ^ mixed >> 30) * 0xbf58476d1ce4e5b9u;
    mixed = (mixed ^ mixed >> 27) * 0x94d049bb133111ebu;
    return mixed ^ mixed >> 31;
}

static int below(int bound) { return (int)((uint32_t)random_bits() % (uint32_t)bound); }
static int one_in(int odds) { return below(odds) == 0; }
#define PICK(array) (array)[below((int)(sizeof(array) / sizeof(array)[0]))]

static uint64_t ten_to_the(int power) {
    uint64_t value = 1;
    while (power-- > 0) value *= 10;
    return value;
}

static inline uint64_t random_integer(void) {
    uint64_t value = random_bits();
    switch (below(8)) {
    case 0: value = 0; break;
    case 1: value = ten_to_the(below(20)); value -= one_in(2); break;
    case 2: value = (uint64_t)1 << below(64); value -= one_in(2); break;
    default: value >>= below(64);
    }
    return one_in(3) ? 0 - value : value;
}

/* A float of no format yet: (high, low) has its top bit set, worth 2^exponent. */
struct real {
    uint64_t high, low;
    int exponent;
};

/* The leading 128 bits of a quotient, by long division. Both terms are below 2^62. */
static struct real quotient(uint64_t dividend, uint64_t divisor) {
    struct real value = {0, 0, 0};
    while (dividend < divisor) dividend *= 2, value.exponent--;
    while (dividend >= 2 * divisor) divisor *= 2, value.exponent++;
    for (int i = 0; i < 128; i++) {
        int bit = dividend >= divisor;
        dividend = (dividend - (bit ? divisor : 0)) * 2;
        value.high = value.high << 1 | value.low >> 63;
        value.low = value.low << 1 | (uint64_t)bit;
    }
    return value;
}

/* `highest` is the exponent of infinity. */
static inline struct real random_real(int highest) {
    uint64_t const top = (uint64_t)1 << 63;
    struct real value;
    value.high = random_bits() | top;
    value.low = random_bits();
    value.exponent = below(90) - 30;
    uint64_t digits;
    switch (below(16)) {
    case 0: /* zero, infinity and NaN */
        if (!one_in(3)) value.high = top, value.low = 0;
        value.exponent = one_in(2) ? highest : -4 * highest;
        break;
    case 1: /* subnormal */
        value.exponent = one_in(highest > 1024 ? 16 : 1) ? -highest - below(60) + 4 : 0;
        break;
    case 2: case 3: case 4: /* any exponent; the far ones of a long double are slow */
        if (highest > 1024 && !one_in(16)) highest = 1200;
        value.exponent = below(2 * highest) - highest;
        break;
    case 5: case 6: case 7: /* few bits, so that ties are exact */
        value.high &= ~(uint64_t)0 << (63 - below(24));
        value.low = 0;
        value.exponent = below(34) - 10;
        break;
    case 8: case 9: /* about to carry */
        digits = ten_to_the(1 + below(17));
        digits -= one_in(2) ? 5 : (uint64_t)below(2);
        return quotient(digits, ten_to_the(below(19)));
    case 10: case 11: case 12: /* short decimals, half of them ending in a five */
        digits = random_bits();
        digits = (digits >> (8 + below(56))) * 10;
        digits += one_in(2) ? 5 : 1 + (uint64_t)below(9);
        return quotient(digits, ten_to_the(below(19)));
    }
    return value;
}

/* The biased exponent of `value`, which is shifted down if it is subnormal. */
static uint64_t bias(struct real *value, int highest) {
    int biased = value->exponent + highest - 1;
    if (biased > 0) return (uint64_t)biased;
    for (int i = 0; i < 128 && biased < 1; i++, biased++) {
        value->low = value->low >> 1 | value->high << 63;
        value->high >>= 1;
    }
    return 0;
}

static inline double to_double(struct real value, int is_negative) {
    union { uint64_t bits; double value; } result;
    uint64_t biased = bias(&value, 1024);
    result.bits = (uint64_t)is_negative << 63 | biased << 52 | value.high << 1 >> 12;
    /* Quiet, since passing through an x87 register would change a signalling NaN. */
    if (biased == 2047 && result.bits << 12) result.bits |= (uint64_t)1 << 51;
    /* Half of the short decimals land just above their value. */
    if (biased < 2046) result.bits += value.low & 1;
    return result.value;
}

static inline long double to_long_double(struct real value, int is_negative) {
#if LDBL_MANT_DIG == 53
    return to_double(value, is_negative);
#else
    union { uint64_t words[2]; long double value; } result;
    uint64_t head = (uint64_t)is_negative << 15 | bias(&value, 16384);
    int low = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__;
    result.words[low] = LDBL_MANT_DIG == 64 ? value.high : value.high << 49 | value.low >> 15;
    result.words[!low] = LDBL_MANT_DIG == 64 ? head : head << 48 | value.high << 1 >> 16;
    return result.value;
#endif
}

#endif
