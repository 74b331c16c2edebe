#include "exchange/session.hpp"

#include <Interface_Static.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <UnitsMethods.hxx>

namespace shapespline::occt::detail {
namespace {

std::mutex translators;

}  // namespace

Session::Session() : lock_(translators), length_unit_(UnitsMethods::GetCasCadeLengthUnit()) {
  printers_.Append(Message::DefaultMessenger()->ChangePrinters());  // This moves them.
  Interface_Static::Standards();
  UnitsMethods::SetCasCadeLengthUnit(1.0);
  set("xstep.cascade.unit", "MM");
  set("read.precision.mode", "File");
  set("read.precision.val", "1e-3");
  set("read.maxprecision.mode", "Preferred");
  set("read.maxprecision.val", "1");
  set("read.stdsameparameter.mode", "Off");
  set("read.surfacecurve.mode", "Default");
  set("read.encoderegularity.angle", "0.01");
  set("write.precision.mode", "Max");
  set("write.precision.val", "1e-3");
  set("write.surfacecurve.mode", "On");
}

Session::~Session() {
  for (; !settings_.empty(); settings_.pop_back()) {
    Interface_Static::SetCVal(settings_.back().first, settings_.back().second.c_str());
  }
  UnitsMethods::SetCasCadeLengthUnit(length_unit_);
  Message::DefaultMessenger()->ChangePrinters().Prepend(printers_);
}

void Session::set(const char* name, const char* value) {
  if (!Interface_Static::IsPresent(name)) return;
  settings_.emplace_back(name, Interface_Static::CVal(name));
  Interface_Static::SetCVal(name, value);
}

}  // namespace shapespline::occt::detail
