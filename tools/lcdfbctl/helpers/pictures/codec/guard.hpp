#pragma once

#include <csetjmp>
#include <exception>

namespace lcdfb::codec {

/// Carries an exception from a callback past a C library. On 32-bit ARM, an exception cannot unwind
/// through C code.
class Guard {
public:
    /// Runs `calls`. If a callback throws, longjmp() leaves `calls` without running destructors, so
    /// `calls` must own nothing.
    template <typename Calls>
    void enter(Calls calls)
    {
        if (setjmp(entry_) != 0)
            std::rethrow_exception(failure_);
        calls();
    }

    template <typename Work>
    void call_back(Work work)
    {
        try {
            return work();
        } catch (...) {
            failure_ = std::current_exception();
        }
        std::longjmp(entry_, 1);
    }

private:
    std::jmp_buf entry_{};
    std::exception_ptr failure_;
};

} // namespace lcdfb::codec
