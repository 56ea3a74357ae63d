#pragma once

#include "host.hpp"
#include "page.hpp"
#include "probe.hpp"

#include <set>

namespace lcdfb::status {

/// Keeps the values that the pages use up to date, both the built-in values and the user's. It also
/// keeps a history of each value that has a graph.
class Values {
public:
    /// A source replaces the built-in value that has the same name.
    Values(Host host, const std::vector<Source>& sources);

    /// Clears the histories, and starts to update the values that these pages use.
    void start(const std::vector<Page>& pages, Deadline now);
    /// Kills the commands that are running.
    void stop();

    /// Takes the next sample of the built-in values.
    void tick(Deadline now);
    /// Starts and collects the user's commands. Returns when to call it again, if SIGCHLD does not
    /// come first.
    std::optional<Deadline> run_probes(Deadline now);

    /// Fills in the page's values. A row is left out if the board does not have one of its values.
    std::vector<Line> fill(const Page& page, Deadline now);
    bool has_undervoltage() const { return host_.has_undervoltage(); }

private:
    using History = std::vector<std::optional<double>>;

    std::optional<Reading> find(const std::string& name, Deadline now);
    std::optional<Reading> expand(const Pattern& pattern, Deadline now);
    void record(const std::string& name, Deadline now);

    Host host_;
    std::map<std::string, Probe> probes_;
    std::set<std::string> used_;
    std::map<std::string, History> histories_;
};

} // namespace lcdfb::status
