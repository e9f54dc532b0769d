#include "board.h"

#include "machines/freestanding.h"

#define REGISTER(address) (*(volatile unsigned long *)(address))

#define UART_START_RX REGISTER(0x40002000UL)
#define UART_START_TX REGISTER(0x40002008UL)
#define UART_RX_READY REGISTER(0x40002108UL)
#define UART_TX_READY REGISTER(0x4000211CUL)
#define UART_ENABLE   REGISTER(0x40002500UL)
#define UART_RX_BYTE  REGISTER(0x40002518UL)
#define UART_TX_BYTE  REGISTER(0x4000251CUL)
#define UART_ON       4UL

#define RESET_CONTROL REGISTER(0xE000ED0CUL)
#define RESET_REQUEST 0x05FA0004UL

extern char bss_start[], bss_end[];

int uart_receive(void)
{
    if (!UART_RX_READY) {
        return -1;
    }
    UART_RX_READY = 0;
    return (int)(UART_RX_BYTE & 0xFFU);
}

void uart_send(int byte)
{
    UART_TX_BYTE = (unsigned long)byte;
    while (!UART_TX_READY) {
    }
    UART_TX_READY = 0;
}

static void reset(void)
{
    for (;;) {
        RESET_CONTROL = RESET_REQUEST;
    }
}

static void start(void)
{
    memset(bss_start, 0, (size_t)(bss_end - bss_start));
    UART_ENABLE = UART_ON;
    UART_START_RX = 1;
    UART_START_TX = 1;
    run_example();
    reset();
}

/* Reset, NMI and hard fault. */
static void (*const vectors[])(void)
    __attribute__((used, section(".vectors"))) = {start, reset, reset};
