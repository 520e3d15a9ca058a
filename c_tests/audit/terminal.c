/* Uses the terminal as an editor does. It stops itself on `s` or Ctrl-Z, and ends on `q`. */
#include <signal.h>
#include <stdio.h>
#include <termios.h>
#include <unistd.h>

static struct termios cooked;
static int rounds;

static void take_terminal(void) {
    struct termios raw = cooked;
    raw.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    tcsetattr(0, TCSANOW, &raw);
    dprintf(1, "round %d.\n", rounds++);
}

static void suspend(int signal) {
    /* A shell that took the terminal back by now would have this process stopped halfway. */
    usleep(signal ? 100000 : 0);
    tcsetattr(0, TCSANOW, &cooked);
    dprintf(1, "restored\n");
    raise(SIGSTOP);
    take_terminal();
}

int main(void) {
    sigaction(SIGTSTP, &(struct sigaction){.sa_handler = suspend, .sa_flags = SA_RESTART | SA_NODEFER}, NULL);
    tcgetattr(0, &cooked);
    take_terminal();
    for (char key; read(0, &key, 1) == 1 && key != 'q';)
        if (key == 's') suspend(0);
    return tcsetattr(0, TCSANOW, &cooked);
}
