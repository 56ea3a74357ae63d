#pragma once

#include "base/error.hpp"
#include "doctor/examine.hpp"

#include <algorithm>

namespace lcdfb::doctor {

/// Holds the panel that doctor is checking, and collects the findings of the checks.
struct Examination {
    const config::PanelConfig& panel;
    const std::vector<config::PanelConfig>& panels;
    const Machine& machine;
    Findings findings;

    const controller::Chip& chip() const { return *panel.profile.chip; }
    const controller::ChipInterface& interface() const
    {
        return *chip().find_interface(panel.interface);
    }

    /// Adds a problem, unless an earlier check has found the same one.
    void problem(std::string text)
    {
        if (std::none_of(findings.begin(), findings.end(),
                         [&](const Finding& finding) { return finding.text == text; }))
            findings.push_back({Finding::Kind::problem, std::move(text)});
    }

    void note(std::string text) { findings.push_back({Finding::Kind::note, std::move(text)}); }

    /// Runs a check, and records any Error as a problem. The kernel layer's errors already name the
    /// fix.
    template <typename Check>
    void attempt(Check check)
    {
        try {
            check();
        } catch (const Error& error) {
            problem(error.what());
        }
    }
};

void check_bus(Examination& exam);
void check_i2c_bus(Examination& exam);
void check_lines(Examination& exam);
/// Checks that both this user and the service may write to a file.
void check_access(Examination& exam, const std::string& path);

} // namespace lcdfb::doctor
