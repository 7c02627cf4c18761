<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: LGPL-2.1-or-later -->
<node>
  <!--
    org.ofono.VoiceCall:
    @short_description: One call

    At /NAME/voicecallNN, where NN is the modem's own number for the call.
  -->
  <interface name="org.ofono.VoiceCall">
    <!--
      GetProperties:

      State (s): "dialing", "alerting", "incoming", "waiting", "active", "held" or "disconnected".
      LineIdentification (s) and Name (s): the other party, "withheld", or empty. IncomingLine
      (s): which of our numbers was called, if told. StartTime (s): when it was answered, in local
      time as 2030-01-31T12:00:00+0100.

      Multiparty (b): in our conference. RemoteHeld (b), RemoteMultiparty (b): the far end has put
      us on hold, or into its conference. Emergency (b).
    -->
    <method name="GetProperties">
      <arg name="properties" type="a{sv}" direction="out"/>
    </method>

    <!-- Answer: Answers a ringing call. For a waiting one, holds the active call first. -->
    <method name="Answer"/>

    <!-- Hangup: Ends or declines this call and no other. -->
    <method name="Hangup"/>

    <!-- Deflect: Sends a ringing call on to @number, which has at most 20 digits. -->
    <method name="Deflect">
      <arg name="number" type="s" direction="in"/>
    </method>

    <!--
      DisconnectReason:

      Who ended the call: "local", "remote" or "network". Precedes the last state.
    -->
    <signal name="DisconnectReason">
      <arg name="reason" type="s"/>
    </signal>

    <!-- PropertyChanged: A property has a new value. -->
    <signal name="PropertyChanged">
      <arg name="name" type="s"/>
      <arg name="value" type="v"/>
    </signal>
  </interface>
</node>
