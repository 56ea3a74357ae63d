#include "doctor/examination.hpp"
#include "kernel/device.hpp"

#include <fcntl.h>
#include <grp.h>
#include <pwd.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>

namespace lcdfb::doctor {
namespace {

constexpr const char* service_user = "lcdfb";

bool is_forbidden(const std::string& path)
{
    return ::faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) < 0 && errno == EACCES;
}

void check_service_access(Examination& exam, const std::string& path)
{
    const std::vector<gid_t>& groups = exam.machine.service_groups;
    struct stat file {};
    if (groups.empty() || ::stat(path.c_str(), &file) < 0 || (file.st_mode & S_IWOTH))
        return;
    const bool group_writes = file.st_mode & S_IWGRP;
    if (group_writes && std::find(groups.begin(), groups.end(), file.st_gid) != groups.end())
        return;

    const group* const owners =
        group_writes && file.st_gid != 0 ? ::getgrgid(file.st_gid) : nullptr;
    exam.problem(fmt::format("the service's user {} may not write to {}; {}", service_user, path,
                             owners ? fmt::format("run `sudo usermod -aG {} {}` and restart lcdfbd",
                                                  owners->gr_name, service_user)
                                    : "install lcdfb's udev rules (60-lcdfb.rules) and reboot"));
}

} // namespace

std::vector<gid_t> find_service_groups()
{
    constexpr int most_groups = 1024;
    const passwd* const user = ::getpwnam(service_user);
    std::vector<gid_t> groups(most_groups);
    int count = most_groups;
    if (!user || ::getgrouplist(service_user, user->pw_gid, groups.data(), &count) < 0)
        return {};
    groups.resize(count);
    return groups;
}

void check_access(Examination& exam, const std::string& path)
{
    if (is_forbidden(path))
        exam.problem(fmt::format("cannot write to {}; {}", path, port::permission_fix(path)));
    else
        check_service_access(exam, path);
}

Findings examine_socket(const std::string& path)
{
    if (!is_forbidden(path))
        return {};
    return {
        {Finding::Kind::problem,
         fmt::format("you may not use {}; run `sudo usermod -aG lcdfb $USER`, then log in again",
                     path)}};
}

} // namespace lcdfb::doctor
