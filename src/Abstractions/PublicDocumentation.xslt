<!-- Keeps the documentation of the members that the PublicAPI files list, since the compiler documents internal ones too. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output indent="yes" />
  <xsl:strip-space elements="doc assembly members" />
  <xsl:param name="api" />
  <!-- Each name there is followed by a space, a bracket or an accessor. -->
  <xsl:variable name="names" select="concat(' ', translate(normalize-space($api), '([', '  '), ' ')" />

  <xsl:template match="@*|node()">
    <xsl:copy>
      <xsl:apply-templates select="@*|node()" />
    </xsl:copy>
  </xsl:template>

  <xsl:template match="member">
    <xsl:variable name="id" select="substring-before(concat(substring(@name, 3), '('), '(')" />
    <xsl:variable name="type" select="substring-before(substring-after($id, '.'), '.')" />
    <xsl:variable name="name">
      <xsl:choose>
        <xsl:when test="contains($id, '#ctor')"><xsl:value-of select="concat('ExAnte.', $type, '.', $type)" /></xsl:when>
        <xsl:when test="starts-with(@name, 'P:') and contains(@name, '(')"><xsl:value-of select="concat('ExAnte.', $type, '.this')" /></xsl:when>
        <xsl:otherwise><xsl:value-of select="$id" /></xsl:otherwise>
      </xsl:choose>
    </xsl:variable>
    <xsl:variable name="isListed" select="contains($names, concat(' ', $name, ' ')) or contains($names, concat(' ', $name, '.get '))" />
    <!-- A public constructor can have an internal one beside it, which the name of its first parameter's type tells apart. -->
    <xsl:variable name="firstType" select="substring-before(translate(substring-after(@name, '('), '{[,)', '    '), ' ')" />
    <xsl:variable name="isKeyword" select="starts-with($firstType, 'System.') and not(contains(@name, concat('(', $firstType, '{')))" />
    <xsl:variable name="isNamed"
                  select="contains($api, concat($name, '(', $firstType)) or contains($api, concat($name, '(params ', $firstType))" />
    <xsl:if test="$isListed and (not(contains($id, '#ctor')) or $isKeyword or $isNamed)">
      <xsl:copy-of select="." />
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
