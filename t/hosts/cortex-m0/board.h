/* A BBC micro:bit, as far as the example needs one. */
#ifndef BOARD_H
#define BOARD_H

/* Called once the board is set up. The board is reset when it returns. */
void run_example(void);

/* The next byte, or -1 if none has come. */
int uart_receive(void);
void uart_send(int byte);

#endif
