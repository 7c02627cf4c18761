<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: LGPL-2.1-or-later -->
<!--
  What Plasma Dialer uses of its modem-daemon, with the types that really travel: a call is an
  (a{sv}), whatever the dialer's own XML says. The methods are the same in every generation, and so
  are the signals listed here. The code names the others, since one name has two signatures.
-->
<node>
  <interface name="org.kde.telephony.CallUtils">
    <method name="formatNumber">
      <arg name="number" type="s"/>
      <arg name="formatted" type="s" direction="out"/>
    </method>
    <method name="dial">
      <arg name="device" type="s"/>
      <arg name="number" type="s"/>
    </method>
    <method name="accept">
      <arg name="device" type="s"/>
      <arg name="call" type="s"/>
    </method>
    <method name="hangUp">
      <arg name="device" type="s"/>
      <arg name="call" type="s"/>
    </method>
    <method name="sendDtmf">
      <arg name="device" type="s"/>
      <arg name="call" type="s"/>
      <arg name="tones" type="s"/>
    </method>
    <method name="fetchCalls"/>
    <signal name="callAdded">
      <arg name="device" type="s"/>
      <arg name="call" type="s"/>
      <arg name="direction" type="(i)"/>
      <arg name="state" type="(i)"/>
      <arg name="reason" type="(i)"/>
      <arg name="number" type="s"/>
    </signal>
    <signal name="callDeleted">
      <arg name="device" type="s"/>
      <arg name="call" type="s"/>
    </signal>
  </interface>
  <interface name="org.kde.telephony.CallHistoryDatabase">
    <method name="fetchCalls">
      <arg name="calls" type="a(a{sv})" direction="out"/>
    </method>
    <method name="addCall">
      <arg name="call" type="(a{sv})"/>
    </method>
    <method name="clear"/>
    <method name="remove">
      <arg name="id" type="s"/>
    </method>
    <method name="lastId">
      <arg name="id" type="i" direction="out"/>
    </method>
    <method name="lastCall">
      <arg name="number" type="s"/>
      <arg name="direction" type="i"/>
      <arg name="time" type="s" direction="out"/>
    </method>
    <signal name="callsChanged"/>
  </interface>
  <interface name="org.kde.telephony.DeviceUtils">
    <method name="deviceUniList">
      <arg name="devices" type="as" direction="out"/>
    </method>
    <method name="equipmentIdentifiers">
      <arg name="identifiers" type="as" direction="out"/>
    </method>
    <signal name="deviceUniListChanged">
      <arg name="devices" type="as"/>
    </signal>
    <signal name="countryCodeChanged">
      <arg name="country" type="s"/>
    </signal>
  </interface>
  <interface name="org.kde.telephony.UssdUtils">
    <method name="initiate">
      <arg name="device" type="s"/>
      <arg name="code" type="s"/>
    </method>
    <method name="respond">
      <arg name="device" type="s"/>
      <arg name="reply" type="s"/>
    </method>
    <method name="cancel">
      <arg name="device" type="s"/>
    </method>
    <signal name="initiated">
      <arg name="device" type="s"/>
      <arg name="code" type="s"/>
    </signal>
    <signal name="notificationReceived">
      <arg name="device" type="s"/>
      <arg name="message" type="s"/>
    </signal>
    <signal name="errorReceived">
      <arg name="device" type="s"/>
      <arg name="message" type="s"/>
    </signal>
  </interface>
</node>
