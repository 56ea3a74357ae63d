#pragma once

#include "cli/rig.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace lcdfb::test {

/// No board has this bus, so nothing can go through to a real device.
inline const std::string bus_number = "249";
inline const std::string bus_path = "/dev/i2c-" + bus_number;

inline Arguments python_program(const std::string& name, const Arguments& arguments = {})
{
    Arguments command{"/usr/bin/python3", LCDFB_SOURCE_DIR "/tests/run/programs/" + name,
                      bus_number};
    command.insert(command.end(), arguments.begin(), arguments.end());
    return command;
}

/// A shell script, in which `put ADDRESS BYTE...` sends one message with i2c-tools.
inline Arguments shell_program(const std::string& script)
{
    return {"/bin/sh", "-ec",
            "PATH=$PATH:/usr/sbin; put() { to=$1; shift; i2ctransfer -y " + bus_number +
                " w$#@$to \"$@\"; }\n" + script};
}

/// The whole command line. `flags` start with the module.
inline Arguments run_as(const Arguments& flags, const Arguments& command)
{
    Arguments words{program("lcdfbctl"), "run", "--as"};
    words.insert(words.end(), flags.begin(), flags.end());
    words.emplace_back("--");
    words.insert(words.end(), command.begin(), command.end());
    return words;
}

inline nlohmann::json status_of(const Daemon& daemon)
{
    return nlohmann::json::parse(must(daemon, {"status", "--json"})).at("panels").at(0);
}

inline bool comes_to_have(const Daemon& daemon, const char* control, const nlohmann::json& value)
{
    return eventually([&] { return status_of(daemon).at("controls").at(control) == value; });
}

inline std::string bytes_of(const pixel::Image& picture)
{
    return {picture.pixels.begin(), picture.pixels.end()};
}

inline pixel::Image inverted(pixel::Image picture)
{
    pixel::invert(picture, picture.bounds());
    return picture;
}

} // namespace lcdfb::test
