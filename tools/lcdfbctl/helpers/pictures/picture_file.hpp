#pragma once

#include "common/command.hpp"

namespace lcdfb::commands {

/// The output file of `screenshot` or `replay`. It chooses the file's format, and writes a
/// screenshot in that format.
class PictureFile {
public:
    static Flag format_flag();

    /// Takes the format from `--format`, or else from the file's name. The path `-` means standard
    /// output.
    PictureFile(std::string path, const Arguments& arguments);

    bool is_text() const { return kind_ == Kind::txt; }
    void write(const Screenshot& shot) const;

private:
    enum class Kind { png, pgm, txt };

    std::string encode(const Screenshot& shot) const;

    std::string path_;
    Kind kind_ = Kind::png;
};

} // namespace lcdfb::commands
