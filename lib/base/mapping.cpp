#include "base/mapping.hpp"

#include "base/error.hpp"
#include "base/log.hpp"

#include <sys/mman.h>

#include <cerrno>

namespace lcdfb {

Mapping::Mapping(int fd, std::size_t size, Access access)
{
    const int protection = access == Access::read ? PROT_READ : PROT_READ | PROT_WRITE;
    void* address = ::mmap(nullptr, size, protection, MAP_SHARED, fd, 0);
    if (address == MAP_FAILED)
        throw Error("cannot map {} bytes of shared memory: {}", size, describe_errno(errno));
    bytes_ = {static_cast<std::uint8_t*>(address), size};
}

Mapping::~Mapping()
{
    if (!bytes_.empty() && ::munmap(bytes_.data(), bytes_.size()) < 0)
        log::warning("cannot unmap shared memory: {}", describe_errno(errno));
}

} // namespace lcdfb
