#include "hosted/nap.h"

#include <windows.h>

void kn_nap(unsigned milliseconds)
{
    Sleep(milliseconds);
}
