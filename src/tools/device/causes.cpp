#include "device/causes.hpp"

#include "compile/trial.hpp"
#include "message/messages.hpp"
#include "read/gzip.hpp"
#include "table/font_mishaps.hpp"
#include "table/transfer_damage.hpp"

namespace ditfont::device {
namespace {

// True if the report now has that cause.
bool blame_text_mode(TableReport& report, std::string_view original, std::string_view bytes,
                     std::size_t header_size) {
    const auto sign = table::text_mode_between(original, bytes, header_size);
    if (sign)
        report = {Verdict::damaged,
                  {fault::Fault(message::line_ends_changed, {},
                                table::text_mode_cause(*sign, table::Certainty::proved))}};
    return sign.has_value();
}

// The same glyphs under the same ASCII names, and others under the special ones.
bool differ_in_special_names(const table::ClassicFont& a, const table::ClassicFont& b) {
    const auto glyphs = [](const table::ClassicFont& font) {
        const auto* end = font.index().data() + NameIndex::ascii_entries;
        return std::string_view(font.bytes().data() + font.shape().header_size + 1, end);
    };
    return glyphs(a) == glyphs(b) && a.index() != b.index();
}

// Without the padding that a mounted copy may get.
std::string unpadded(const table::FontView& copy, const model::Dialect& dialect) {
    const auto& font = *copy.classic_font();
    return font.with_slots(font.slots() == dialect.slots.mounted ? copy.glyph_count() + 1
                                                                 : font.slots());
}

} // namespace

Causes::Causes(const StoredDevice& sources, const model::Device* source,
               const table::DeviceTable* desc, const model::Target& target)
    : sources_(sources), source_(source), desc_(desc), target_(target) {}

// Null if there is no DESC.
compile::Compiler* Causes::compiler(const model::Dialect& dialect, model::ByteOrder order,
                                    model::Reading reading) {
    auto& compiler = compilers_[{&dialect, order, reading}];
    if (fault::Diagnostics ignored; !compiler && source_ != nullptr) {
        auto device = *source_;
        device.directives.target =
            model::Target{&dialect, order}.over(target_.layout()).over(device.directives.target);
        compiler = sources_.compiler(std::move(device),
                                     {.faithful = reading == model::Reading::faithful}, ignored);
    }
    return compiler.get();
}

std::string Causes::mounted_copy_of(const std::string& font) const {
    for (std::size_t i = 0; desc_ != nullptr && i < desc_->mounted().size(); ++i)
        if (const auto& copy = desc_->mounted()[i];
            copy && copy->classic_font() != nullptr && desc_->device().fonts[i] == font)
            return unpadded(*copy, target_.chosen_dialect());
    return {};
}

std::string Causes::original_of(const std::string& font) {
    for (const auto reading : {model::Reading::plain, model::Reading::faithful}) {
        auto* sources = compiler(target_.chosen_dialect(), target_.chosen_order(), reading);
        fault::Diagnostics ignored;
        if (sources == nullptr || sources_.listing().font(font).source.empty() ||
            (desc_ != nullptr && desc_->charset().nchtab != sources->context().charset.nchtab))
            break;
        if (const auto* image = sources->image(font, ignored);
            image != nullptr && image->dialect->shape == target_.chosen_dialect().shape)
            return emit::CarriedHeader().apply(*image, ignored);
    }
    return mounted_copy_of(font);
}

FileError Causes::narrowed(const FileError& error, const std::string& font,
                           const table::Charset& charset) {
    try {
        const auto bytes = read::read_table(error.path());
        const auto frame = table::split_font(bytes.view(), &charset, error.path());
        if (frame.body.empty() && frame.padding == 0)
            return table::font_mishap(frame.classic, charset, error.path(), original_of(font));
    } catch (const FileError&) { // The fault is not in the classic bytes.
    }
    return error;
}

void Causes::explain_by_dialect(TableReport& report, const std::string& font,
                                const table::FontView& table) {
    const auto& own = target_.chosen_dialect();
    std::vector<std::string_view> others;
    for (const auto& dialect : model::dialects)
        if (&dialect != &own && dialect.shape == own.shape &&
            compile::source_gives(*compiler(dialect, target_.chosen_order()), font, table))
            others.push_back(dialect.name);
    if (!others.empty())
        report.details.emplace_back(
            fault::Fault(message::built_in_dialect, {}, join(others, " or "), own.name));
    else if (table.classic_font()->has_fonttab())
        for (const auto order : model::both_orders)
            if (order != target_.chosen_order() &&
                compile::source_gives(*compiler(own, order), font, table))
                report.details.emplace_back(
                    fault::Fault(message::built_in_order, {}, model::name_of(order)));
}

// With no source to compile, the count of slots still tells dialects apart.
void Causes::explain_slots(TableReport& report, const table::FontView& table) const {
    const auto& own = target_.chosen_dialect();
    const auto slots = table.classic_font()->slots();
    const auto biggestfont =
        source_ != nullptr ? source_->biggestfont : table.charset()->biggestfont;
    const auto gives = [&](const model::Dialect& dialect) {
        return dialect.shape == own.shape &&
               dialect.slots.slots(biggestfont, table.glyph_count()) == slots;
    };
    if (slots == 0 || gives(own))
        return;
    const bool is_padded = slots > table.glyph_count() + 1;
    if (model::find_dialect(gives) != nullptr || is_padded)
        report.details.emplace_back(
            fault::Fault(message::other_slots, {}, slots, own.name,
                         own.slots.slots(biggestfont, table.glyph_count()),
                         own.slots.follows_biggestfont ? ", or for another 'biggestfont'" : ""));
}

// A compiler that divides `res` by 72 first loses the fraction.
void Causes::explain_spaces(TableReport& report) {
    std::vector<Detail> causes;
    for (const auto& detail : report.details) {
        const auto* found = std::get_if<compare::Disagreement>(&detail);
        if (found == nullptr || found->b != found->about || source_ == nullptr)
            continue;
        const auto space =
            std::ranges::find(found->differences, "spacewidth", &compare::Difference::field);
        fault::Diagnostics ignored;
        const auto font = space != found->differences.end()
                              ? compiler(target_.chosen_dialect(), target_.chosen_order())
                                    ->parse(found->about, ignored)
                              : std::nullopt;
        if (!font || font->space_width != 0)
            continue;
        const auto stored = std::get<std::int64_t>(space->a);
        causes.emplace_back(
            fault::Fault(message::default_space, {}, found->about, stored,
                         stored == std::int64_t{source_->res} / 72 * source_->unitwidth / 3
                             ? "its compiler divided res by 72 first, and dropped the fraction"
                             : "it may have been built for another DESC's res or unitwidth"));
    }
    std::ranges::move(causes, std::back_inserter(report.details));
}

void Causes::explain_font(TableReport& report, const std::string& font,
                          const table::FontView& table) {
    const auto* classic = table.classic_font();
    if (report.verdict <= Verdict::equivalent || report.verdict > Verdict::different ||
        classic == nullptr)
        return;
    const auto original = table.body().empty() ? original_of(font) : "";
    if (blame_text_mode(report, original, classic->bytes(), classic->shape().header_size))
        return;
    const auto before = report.details.size();
    if (report.verdict == Verdict::different && source_ != nullptr)
        explain_by_dialect(report, font, table);
    if (report.details.size() == before && table.body().empty())
        explain_slots(report, table);
    if (original.size() == classic->bytes().size() &&
        differ_in_special_names(*classic, {original, classic->shape()}))
        report.details.emplace_back(fault::Fault(message::other_special_names, {}));
    explain_spaces(report);
}

void Causes::explain_desc(TableReport& report, const std::string& path,
                          const directory::Tables& fonts) {
    if (report.verdict <= Verdict::equivalent || report.verdict > Verdict::unknown_layout)
        return;
    io::Bytes bytes;
    try {
        bytes = read::read_table(path);
    } catch (const FileError&) { // The report has this already.
        return;
    }
    for (const auto& dialect : model::dialects)
        for (const auto order : model::both_orders) {
            fault::Diagnostics trial;
            auto* sources = compiler(dialect, order);
            if (sources == nullptr || !sources->context().fits_classic ||
                sources->context().extended)
                break;
            const auto outputs = sources->build(compile::Scope::with_desc, {}, trial);
            if (trial.errors() == 0 &&
                blame_text_mode(report, outputs.front().bytes, bytes.view(), 0))
                return;
        }
    for (const auto& [name, file] : fonts.fonts)
        if (const auto* font = file.view.classic_font();
            font != nullptr && blame_text_mode(report, font->bytes(), mounted_copy_of(name),
                                               font->shape().header_size))
            return;
    explain_spaces(report);
}

} // namespace ditfont::device
