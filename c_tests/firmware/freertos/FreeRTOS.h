/* Stands in for the little of FreeRTOS that the manual's example uses. tasks.c implements it. */
#include <stdint.h>

typedef uint32_t TickType_t;
typedef long BaseType_t;
#define portMAX_DELAY ((TickType_t)-1)
