<#-- The template of THIRD-PARTY.txt in the package and in the wheel. Both carry the EPSG data through this module. -->
Third-party software and data
=============================

The libraries below are included unchanged, each under the licence that its makers state. Where a jar holds licence
texts and notices of its own, they are in it, usually under META-INF. Each library's source is at the address given, and
in the sources jar that is published under the same Maven coordinates.

<#list dependencyMap as entry>
<#assign library = entry.getKey()>
${library.groupId}:${library.artifactId}:${library.version}
<#list entry.getValue() as licence>
    Licence: ${licence}
</#list>
<#list library.licenses as stated>
<#if stated.url??>
    Text:    ${stated.url?trim}
</#if>
</#list>
<#if library.url??>
    Home:    ${library.url}
</#if>

</#list>
The EPSG Dataset
----------------

The coordinate systems in proj4j-epsg come from the EPSG Geodetic Parameter Dataset, which is owned by the International
Association of Oil and Gas Producers (IOGP). Using the data means accepting its Terms of Use:

    https://epsg.org/terms-of-use.html

That text is the one that binds. In short:

  - IOGP gives the data away, and it may not be distributed for profit. A product that includes it may be sold, if the
    price is for what the seller adds and not for the data.
  - There is no warranty of any kind, IOGP accepts no liability, and you use the data at your own risk.
  - If you pass the data on, as you do by passing on Catchment, tell the recipient of the terms and name IOGP as the owner.
  - Parts may be extracted, but a system's description is incomplete without all of its essential elements.
  - Values may be changed only in the numerically equivalent ways that the terms list. Data that was changed in any other
    way may not be attributed to the EPSG Dataset.
