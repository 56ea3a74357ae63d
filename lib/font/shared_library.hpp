#pragma once

namespace lcdfb::font {

/// Loads one of the system's C libraries at run time, so that a command that does not need the
/// library does not pay for it. A short command spends most of its time loading libraries. The
/// library is never unloaded.
class SharedLibrary {
public:
    /// Throws if it cannot be loaded, and names Debian's `package` as the fix.
    SharedLibrary(const char* soname, const char* package);

    /// Returns the symbol's address. Throws if the library lacks the symbol.
    void* find(const char* symbol) const;

private:
    const char* soname_;
    void* handle_;
};

} // namespace lcdfb::font

/// Declares a member that points to `function` in the member `library`, with the type that the
/// library's header gives it.
// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a name.
#define LCDFB_IMPORT(function)                                                                     \
    decltype(&::function) function =                                                               \
        reinterpret_cast<decltype(&::function)>(library.find(#function))
// NOLINTEND(bugprone-macro-parentheses)
