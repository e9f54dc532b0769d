/* How a hosted instance waits for a driver that has no `wait` of its own. */
#ifndef KN_NAP_H
#define KN_NAP_H

void kn_nap(unsigned milliseconds);

#endif
