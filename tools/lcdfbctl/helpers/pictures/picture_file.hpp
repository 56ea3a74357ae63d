#pragma once

#include "common/command.hpp"

namespace lcdfb::commands {

/// A file that screenshot or replay is to write.
class PictureFile {
public:
    static Flag format_flag();

    /// Takes the format from `--format`, or else from the name. `-` is standard output.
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
