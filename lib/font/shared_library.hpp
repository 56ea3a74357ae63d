#pragma once

namespace lcdfb::font {

/// A C library of the system, loaded only when it is needed: most of what a short command costs is
/// the loading of libraries. It stays loaded.
class SharedLibrary {
public:
    /// Throws if it cannot be loaded, and names Debian's `package` as the fix.
    SharedLibrary(const char* soname, const char* package);

    /// Throws if the library lacks it.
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
