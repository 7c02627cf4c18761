<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: LGPL-2.1-or-later -->
<node>
  <!--
    org.ofono.CallForwarding:
    @short_description: Where the network sends our calls

    At the modem's path, while it is online.
  -->
  <interface name="org.ofono.CallForwarding">
    <!--
      GetProperties:

      Asks the network the first time. VoiceUnconditional, VoiceBusy, VoiceNoReply and
      VoiceNotReachable (s): a number, or empty for none; the first overrides the others, which
      then read as empty. VoiceNoReplyTimeout (q): seconds of ringing. ForwardingFlagOnSim (b):
      false, as Offhook does not use that flag.
    -->
    <method name="GetProperties">
      <arg name="properties" type="a{sv}" direction="out"/>
    </method>

    <!--
      SetProperty:

      Sets one of the numbers, or the time-out from 1 to 30 once VoiceNoReply is set.
    -->
    <method name="SetProperty">
      <arg name="property" type="s" direction="in"/>
      <arg name="value" type="v" direction="in"/>
    </method>

    <!-- DisableAll: Erases "all" forwardings, or the "conditional" ones. -->
    <method name="DisableAll">
      <arg name="type" type="s" direction="in"/>
    </method>

    <!-- PropertyChanged: A property has a new value. -->
    <signal name="PropertyChanged">
      <arg name="name" type="s"/>
      <arg name="value" type="v"/>
    </signal>
  </interface>
</node>
