#include "font/shared_library.hpp"

#include "base/error.hpp"

#include <dlfcn.h>

namespace lcdfb::font {

SharedLibrary::SharedLibrary(const char* soname, const char* package)
    : soname_(soname), handle_(::dlopen(soname, RTLD_LAZY))
{
    if (handle_ == nullptr)
        throw Error("cannot load {}: {}; install {}, which text needs and lcdfb-minimal leaves out",
                    soname, ::dlerror(), package);
}

void* SharedLibrary::find(const char* symbol) const
{
    void* const address = ::dlsym(handle_, symbol);
    if (address == nullptr)
        throw Error("{} lacks {}; install a newer version of it", soname_, symbol);
    return address;
}

} // namespace lcdfb::font
