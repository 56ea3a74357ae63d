#include "fake_kernel.hpp"

#include <sys/fsuid.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <unistd.h>

#include <cerrno>
#include <cstdarg>

using lcdfb::test::FakeKernel;

namespace {

int with_errno(int result)
{
    if (result >= 0)
        return result;
    errno = -result;
    return -1;
}

} // namespace

// Visible, so that libi2c's calls arrive here too.
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): libc's names are reserved
extern "C" [[gnu::visibility("default")]] int ioctl(int fd, unsigned long request, ...) noexcept
{
    va_list arguments;
    va_start(arguments, request);
    void* argument = va_arg(arguments, void*);
    va_end(arguments);
    if (FakeKernel::on_ioctl)
        return with_errno(FakeKernel::on_ioctl(request, argument));
    return static_cast<int>(::syscall(SYS_ioctl, fd, request, argument));
}

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): as above
extern "C" ssize_t pwrite(int fd, const void* bytes, size_t size, off_t offset)
{
    const std::string_view text(static_cast<const char*>(bytes), size);
    if (FakeKernel::on_pwrite && with_errno(FakeKernel::on_pwrite(fd, text)) < 0)
        return -1;
    const iovec whole{const_cast<void*>(bytes), size};
    return ::pwritev(fd, &whole, 1, offset);
}

void lcdfb::test::without_privileges(const std::function<void()>& action)
{
    constexpr uid_t nobody = 65534;
    ::setfsuid(nobody); // Changes this thread alone, and nothing unless we are root.
    action();
    ::setfsuid(::geteuid());
}
