/* What each operation does to the registers, apart from memory and time. */
#ifndef KN_CPU_ALU_H
#define KN_CPU_ALU_H

#include <kernal/cpu.h>

/* One function for each kind of operation in operations.def. */
void kn_alu_read(kernal_registers *r, unsigned operation, unsigned value);
unsigned kn_alu_write(kernal_registers *r, unsigned operation);
unsigned kn_alu_modify(kernal_registers *r, unsigned operation, unsigned value);
void kn_alu_internal(kernal_registers *r, unsigned operation);
int kn_alu_branches(const kernal_registers *r, unsigned operation);

#endif
