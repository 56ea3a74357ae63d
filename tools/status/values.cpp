#include "values.hpp"

#include <algorithm>

namespace lcdfb::status {
namespace {

/// Enough for the widest panel.
constexpr std::size_t longest_history = 128;

} // namespace

Values::Values(Host host, const std::vector<Source>& sources) : host_(std::move(host))
{
    for (const Source& source : sources)
        probes_.try_emplace(source.name, source);
}

void Values::start(const std::vector<Page>& pages, Deadline now)
{
    used_.clear();
    histories_.clear();
    for (const Page& page : pages) {
        for (const Row& row : page) {
            for (const Pattern* pattern : {&row.label, &row.content}) {
                for (const Pattern::Piece& piece : pattern->pieces()) {
                    if (piece.is_name)
                        used_.insert(piece.text);
                }
            }
            if (row.kind == Kind::graph)
                histories_[row.content.pieces().front().text];
        }
    }
    // This sample is only the baseline for the first rates, so it is not kept for the graphs.
    tick(now);
    for (auto& [name, history] : histories_)
        history.clear();
}

void Values::stop()
{
    for (auto& [name, probe] : probes_)
        probe.interrupt();
}

void Values::tick(Deadline now)
{
    host_.advance(now);
    for (const std::string& name : used_) {
        // Rates are read at every tick. Otherwise a rate would be the average since its page was
        // last shown.
        const bool is_rate = name == "cpu" || name == "download" || name == "upload";
        if (!probes_.contains(name) && (is_rate || histories_.contains(name)))
            record(name, now);
    }
}

std::optional<Deadline> Values::run_probes(Deadline now)
{
    std::optional<Deadline> next;
    for (auto& [name, probe] : probes_) {
        if (!used_.contains(name))
            continue;
        if (probe.update(now))
            record(name, now);
        next = earlier(next, probe.next_update());
    }
    return next;
}

std::vector<Line> Values::fill(const Page& page, Deadline now)
{
    std::vector<Line> lines;
    for (const Row& row : page) {
        const std::optional<Reading> label = expand(row.label, now);
        const std::optional<Reading> content = expand(row.content, now);
        if (!label || !content)
            continue;
        Line line{row.kind, label->text, content->text, {}, row.range, row.weight};
        if (row.kind == Kind::bar)
            line.numbers = {content->number};
        if (row.kind == Kind::graph)
            line.numbers = histories_.at(row.content.pieces().front().text);
        if (!line.range && (row.kind == Kind::bar || line.text.ends_with('%')))
            line.range = Range{0, 100};
        lines.push_back(std::move(line));
    }
    return lines;
}

std::optional<Reading> Values::find(const std::string& name, Deadline now)
{
    if (const auto probe = probes_.find(name); probe != probes_.end())
        return probe->second.reading(now);
    const Reading* const reading = host_.find(name);
    return reading ? std::optional(*reading) : std::nullopt;
}

/// Fills in the pattern's values. The result has the number of the pattern's last piece.
std::optional<Reading> Values::expand(const Pattern& pattern, Deadline now)
{
    Reading whole;
    for (const Pattern::Piece& piece : pattern.pieces()) {
        const std::optional<Reading> part =
            piece.is_name ? find(piece.text, now) : Reading{piece.text};
        if (!part)
            return std::nullopt;
        whole.text += part->text;
        whole.number = part->number;
    }
    return whole;
}

void Values::record(const std::string& name, Deadline now)
{
    const std::optional<Reading> reading = find(name, now);
    const auto found = histories_.find(name);
    if (found == histories_.end())
        return;
    History& history = found->second;
    if (history.size() == longest_history)
        history.erase(history.begin());
    history.push_back(reading ? reading->number : std::nullopt);
}

} // namespace lcdfb::status
