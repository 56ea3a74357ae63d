#pragma once

#include "pixel/image.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdfb::test {

/// Creates an empty temporary folder for a test. The destructor removes the folder and its
/// contents.
class TempDir {
public:
    TempDir();
    TempDir(const TempDir&) = delete;
    TempDir& operator=(const TempDir&) = delete;
    ~TempDir();

    const std::string& path() const { return path_; }
    std::string operator/(std::string_view name) const { return path_ + "/" + std::string(name); }

    /// Creates the file and its folders, and returns its path.
    std::string write(std::string_view name, std::string_view bytes) const;

private:
    std::string path_;
};

/// A whole file, unpacked if its name ends in .xz.
std::string slurp(const std::string& path);

/// Keeps empty parts, but for a last one.
std::vector<std::string> split(const std::string& text, char separator);

/// A number from the status file in `process`, a folder of /proc.
long status_figure(const std::string& process, std::string_view name);

/// The folder that an environment variable names, for data that is not part of the project.
std::optional<std::string> folder_from_environment(const char* variable);

/// Every picture in a stream of binary PGMs, scaled to 0-255.
std::vector<pixel::Image> parse_pgms(const std::string& bytes);
std::string to_pgm(const pixel::Image& image);

/// Empty if the pictures are equal, else where they first differ.
std::string difference(const pixel::Image& actual, const pixel::Image& expected);

} // namespace lcdfb::test
