#include "cli/program.hpp"

#include "cli/chosen_device.hpp"

#include <clocale>

namespace ditfont::cli {

int run_program(std::string_view name, const std::function<Status()>& run,
                const std::function<std::string()>& usage) {
    program_name = name;
    program::prepare_output();
    std::setlocale(LC_CTYPE, "");
    try {
        const auto status = run();
        program::flush_output();
        return status;
    } catch (const program::ClosedPipe&) {
        return trouble;
    } catch (const program::UsageError& error) {
        complain(error.what());
        program::print_error(usage());
    } catch (const fault::SourceErrors& error) {
        program::print_diagnostics(error.diagnostics());
    } catch (const device::UnknownFont& error) {
        tell_unknown_font(error);
    } catch (const std::bad_alloc&) {
        program::print_error(name);
        program::print_error(": error: out of memory\n");
    } catch (const std::exception& error) {
        complain(std::string("error: ") + error.what());
    }
    return trouble;
}

} // namespace ditfont::cli
