#include "audit/rebuild.hpp"

#include "recover/difference.hpp"

#include <algorithm>

namespace ditfont::audit {
namespace {

using table::block::wide;

// The image's classic bytes, had the font before it left the table's own name fields.
std::string stamped_like(const table::FontImage& image, const table::FontView& view) {
    Diagnostics ignored;
    return table::SharedHeader().stamp(
        image, ignored,
        view.header() != nullptr ? std::optional(view.header()->fields) : std::nullopt);
}

} // namespace

Rebuild::Rebuild(const model::Device& device, std::string directory, const Target& target,
                 const table::DeviceTable* desc, const recover::Tables& tables)
    : device_(device), directory_(std::move(directory)), desc_(desc), tables_(tables) {
    device_.directives.target = Target{target.dialect, target.order}.over(device.directives.target);
}

Compiler& Rebuild::compiler(bool wide) {
    auto& compiler = compilers_[wide];
    if (!compiler) {
        Diagnostics diagnostics;
        compiler =
            std::make_unique<Compiler>(device_, directory_, Target{.wide = wide}, diagnostics);
        desc_errors_[wide] = diagnostics.first_error();
    }
    return *compiler;
}

bool Rebuild::has_source(const std::string& name) const {
    const auto path = io::join_path(directory_, name);
    return model::is_plain_file_name(name) && io::exists(path) && !io::is_directory(path);
}

const Rebuild::Built& Rebuild::built(const std::string& name, bool wide) {
    const auto [entry, is_new] = built_.try_emplace({name, wide});
    if (is_new && has_source(name)) {
        Diagnostics diagnostics;
        entry->second.image = compiler(wide).image(name, diagnostics);
        entry->second.error =
            diagnostics.errors() != 0 ? diagnostics.first_error() : desc_errors_[wide];
    }
    return entry->second;
}

const table::FontImage* Rebuild::image_for_file(const std::string& name) {
    const auto file = tables_.fonts.find(name);
    return built(name, file != tables_.fonts.end() && file->second.view.has_flag(wide)).image;
}

// One way that makedev may have been run: DESC first or not at all; the mounted fonts named
// again or not; the other fonts in that run, or each in its own.
Rebuild::Headers Rebuild::run(bool with_desc, bool again, bool fresh) {
    Diagnostics ignored;
    Headers headers;
    table::SharedHeader shared(device_.directives.fresh_headers);
    const auto add = [&](const std::string& name, table::SharedHeader& header) {
        if (const auto* image = image_for_file(name))
            headers[name] = header.stamp(*image, ignored);
    };
    for (const auto name : with_desc ? device_.fonts : std::vector<std::string_view>{})
        add(std::string(name), shared);
    for (const auto& [name, file] : tables_.fonts)
        if (table::SharedHeader own; again || !headers.contains(name))
            add(name, fresh ? own : shared);
    return headers;
}

Rebuild::Headers Rebuild::likeliest_run() {
    const auto matches = [&](const Headers& headers) {
        return std::ranges::count_if(tables_.fonts, [&](const auto& file) {
            const auto found = headers.find(file.first);
            return found != headers.end() && found->second == file.second.view.classic();
        });
    };
    return std::ranges::max({run(true, true, false), run(true, false, false),
                             run(true, false, true), run(false, true, true)},
                            {}, matches);
}

// Empty if the table differs from its source at most in what an earlier font left in its header.
std::vector<std::string> Rebuild::differences(const std::string& name, const std::string& label,
                                              const table::FontView& view, bool wide) {
    const auto& [image, error] = built(name, wide);
    if (image == nullptr)
        return {"its source does not compile: " + error};
    const auto classic = stamped_like(*image, view);
    const auto& layout = compiler(wide).layout();
    auto body = image->body;
    if (body.empty() && !view.body().empty() && label == "DESC.out") {
        Diagnostics ignored;
        if (const auto font = compiler(wide).parse(name, ignored))
            body = table::emit_font_body(*font, layout, ignored);
    }
    const auto& charset = desc_ != nullptr ? desc_->charset() : layout.charset;
    if (classic == view.classic() && body == view.body())
        return {};
    try {
        auto lines = recover::font_differences(
            {label, view, charset}, {name, {classic, body, &layout.charset, name}, layout.charset});
        for (auto& line : lines)
            line.insert(0, name + ": ");
        return lines;
    } catch (const Error& failure) { // Patches can make anything of a table.
        return {failure.what()};
    }
}

TableReport Rebuild::compare_font(const std::string& name, const table::FontFile& file,
                                  const Headers& headers) {
    if (!has_source(name))
        return {};
    try {
        table::open_font(file.frame, &compiler(file.view.has_flag(wide)).layout().charset,
                         name + ".out");
    } catch (const Error& error) {
        return {Verdict::stale,
                {error.what(), "it agrees with DESC.out, but the source DESC has changed"}};
    }
    auto details = differences(name, name + ".out", file.view, file.view.has_flag(wide));
    const auto* image = image_for_file(name);
    if (image != nullptr && !image->add.empty() && image->add != file.add)
        details.push_back(
            name + ": " +
            (file.add ? recover::byte_difference(*file.add, name + ".add", image->add, name)
                      : name + ".add is missing"));
    if (!details.empty())
        return {Verdict::different, details};
    return {headers.at(name) == file.view.classic() ? Verdict::identical : Verdict::equivalent};
}

std::vector<std::string> Rebuild::head_differences(Compiler& compiler) const {
    std::vector<table::MountedFont> mounted;
    for (const auto& view : desc_->mounted())
        mounted.push_back(view ? table::MountedFont{std::string(view->classic()), view->body()}
                               : table::MountedFont{});
    Diagnostics ignored;
    const auto bytes = table::emit_device(compiler.layout(), mounted, ignored);
    if (bytes == desc_->frame().file)
        return {};

    auto stored = compiler.device(); // What a table like this one would keep of it.
    if (desc_->record() == nullptr) {
        if (compiler.layout().target.dialect == Dialect::first)
            stored.biggestfont = stored.spare1;
        stored.spare1 = 0;
        stored.keys.clear();
    }
    auto lines = recover::device_differences({"DESC.out", desc_->device()}, {"DESC", stored});
    if (stored.fonts.size() != mounted.size() ||
        (desc_->record() != nullptr && stored.fonts != desc_->device().fonts))
        lines.push_back(fmt::format("fonts is '{}' in DESC.out, '{}' in DESC",
                                    join(desc_->device().fonts, " "), join(stored.fonts, " ")));
    if (lines.empty())
        lines.push_back(recover::byte_difference(desc_->frame().file, "DESC.out", bytes, "DESC"));
    for (auto& line : lines)
        line.insert(0, "DESC: ");
    return lines;
}

TableReport Rebuild::compare_desc() {
    const bool is_wide = tables_.target_of(*desc_).wide;
    auto& desc_compiler = compiler(is_wide);
    if (const auto& error = desc_errors_[is_wide]; !error.empty())
        return {Verdict::different, {"its source does not compile: " + error}};
    TableReport report{Verdict::equivalent, head_differences(desc_compiler)};
    const bool comparable = device_.fonts.size() == desc_->mounted().size() &&
                            device_.nchtab() == desc_->device().nchtab();
    for (std::size_t i = 0; comparable && i < device_.fonts.size(); ++i) {
        const auto& view = desc_->mounted()[i];
        const auto name = desc_compiler.mounted_source(i);
        if (view && !has_source(name))
            report.verdict = Verdict::no_source;
        else if (view)
            for (const auto& line : differences(name, "DESC.out", *view, is_wide))
                report.details.push_back("mounted " + line);
    }
    if (!report.details.empty()) {
        report.verdict = Verdict::different;
    } else if (report.verdict == Verdict::equivalent) {
        Diagnostics ignored;
        const auto outputs =
            Compiler(device_, directory_, {.wide = is_wide}, ignored).build(true, {}, ignored);
        if (!outputs.empty() && outputs.front().bytes == desc_->frame().file)
            report.verdict = Verdict::identical;
    }
    return report;
}

Verification Rebuild::compare() {
    Verification result;
    result.target = device_.directives.target;
    if (desc_ != nullptr)
        result.desc = compare_desc();
    // If these sources did not make DESC.out, there is no run of them to replay.
    const auto headers = is_fault(result.desc.verdict) ? run(false, true, true) : likeliest_run();
    for (const auto& [name, file] : tables_.fonts)
        result.fonts[name] = compare_font(name, file, headers);
    return result;
}

} // namespace ditfont::audit
