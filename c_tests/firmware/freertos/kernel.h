/* What a test may do with the stand-in. */
#include "FreeRTOS.h"
#include "semphr.h"
#include "task.h"

extern BaseType_t scheduler_state, is_in_interrupt;
/* How often the real kernel would have stopped at an assertion. */
extern int assertions;

/* Runs `job` as a second task beside `own`, until both have ended. */
void run_both(void (*own)(void), void (*job)(void));
/* Lets the other task run, if there is one. */
void yield(void);
int is_held(SemaphoreHandle_t mutex);
