/* Calls, recursion and branches that depend on data: qsort of pseudo-random
 * numbers. */
#include <stdio.h>
#include <stdlib.h>

static unsigned numbers[1000];

static int compare(const void *left, const void *right)
{
    unsigned a = *(const unsigned *)left, b = *(const unsigned *)right;

    return a < b ? -1 : a > b;
}

int main(void)
{
    unsigned round, i, state = 1, medians = 0;

    for (round = 0; round < 100; ++round) {
        for (i = 0; i < 1000; ++i) {
            numbers[i] = state = state * 25173U + 13849U;
        }
        qsort(numbers, 1000, sizeof numbers[0], compare);
        medians += numbers[500];
    }
    printf("%u\n", medians);
    return 0;
}
