#include "picture_file.hpp"

#include "base/file.hpp"
#include "base/names.hpp"
#include "base/unicode.hpp"
#include "codec/encode.hpp"

#include <unistd.h>

namespace lcdfb::commands {

Flag PictureFile::format_flag()
{
    return {"--format", "FORMAT", "png, pgm, or txt for a character panel; by default by the name"};
}

PictureFile::PictureFile(std::string path, const Arguments& arguments) : path_(std::move(path))
{
    const std::string name = lower_case(path_.substr(path_.rfind('/') + 1));
    if (const auto format = arguments.choice("--format", {"png", "pgm", "txt"}))
        kind_ = static_cast<Kind>(*format);
    else if (name.ends_with(".pgm") || name.ends_with(".pnm"))
        kind_ = Kind::pgm;
    else if (name.ends_with(".txt"))
        kind_ = Kind::txt;
    else if (!name.ends_with(".png") && name.find('.') != std::string::npos)
        throw UsageError("cannot tell the format of {}; end the name in .png, .pgm or .txt, or "
                         "give --format",
                         path_);

    if (path_ == "-" && kind_ != Kind::txt && ::isatty(STDOUT_FILENO) != 0)
        throw UsageError("standard output is a terminal, which cannot show a picture file; "
                         "redirect it, or name a file");
}

void PictureFile::write(const Screenshot& shot) const
{
    if (path_ == "-")
        print(encode(shot));
    else
        write_file(path_, encode(shot));
}

std::string PictureFile::encode(const Screenshot& shot) const
{
    if (kind_ != Kind::txt)
        return kind_ == Kind::png ? codec::to_png(shot.gray) : codec::to_pgm(shot.gray);
    if (shot.text.empty())
        throw Error("a graphic panel has no rows of text; save it as .png or .pgm");
    std::string text;
    for (const std::string& row : shot.text)
        text += printable(row) + '\n';
    return text;
}

} // namespace lcdfb::commands
