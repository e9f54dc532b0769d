/* The input is taken both as a program's name and as a host's. */
#include "hostdir/names.h"

#include <assert.h>
#include <stdint.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static int has_any(kn_name name, const char *set)
{
    while (*set && !memchr(name.bytes, *set, name.length)) {
        set++;
    }
    return *set != '\0';
}

static void check_program_name(kn_name name)
{
    unsigned char bytes[KN_HOST_NAME_SIZE];
    char host[KN_HOST_NAME_SIZE];
    kn_name again;

    kn_name_to_host(name, host);
    assert(host[0] != '\0' && host[0] != '.' && !strchr(host, '/'));
    assert(strlen(host) + KN_SUFFIX_LENGTH < KN_HOST_NAME_SIZE);
    if (!has_any(name, ",=*?")) {
        assert(kn_name_from_host(host, bytes, &again));
        assert(kn_name_equals(name, again));
    }
}

static void check_host_name(const char *host)
{
    unsigned char bytes[KN_HOST_NAME_SIZE];
    unsigned char listed[KN_NAME_SIZE];
    kn_name name;

    kn_name_from_host(host, bytes, &name);
    assert(name.length <= sizeof bytes);
    assert(kn_suffix_of(host).type <= KN_REL);
    for (unsigned long attempt = 0; attempt < 2; attempt++) {
        kn_name_shorten(name, host, attempt, listed);

        kn_name short_form = kn_name_unpadded(listed, sizeof listed);

        assert(!has_any(short_form, ",=*?:\""));
        assert(kn_name_compare(name, short_form) != 0 ||
               kn_name_hash(name) == kn_name_hash(short_form));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char host[KN_HOST_NAME_SIZE] = "";

    if (size > 0 && size <= KN_LONGEST_NAME) {
        check_program_name(kn_name_unpadded(data, size));
    }
    if (size > 0 && size < sizeof host) {
        memcpy(host, data, size);
        check_host_name(host);
    }
    return 0;
}
