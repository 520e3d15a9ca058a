/* Stands in for the little of FreeRTOS that the manual's example uses. kernel.c implements it. */
#ifndef FREERTOS_H
#define FREERTOS_H

#include <stdint.h>

typedef uint32_t TickType_t;
typedef long BaseType_t;
#define portMAX_DELAY ((TickType_t)-1)

BaseType_t xPortIsInsideInterrupt(void);

#endif
