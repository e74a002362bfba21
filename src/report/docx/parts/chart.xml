<c:chartSpace xmlns:c="http://schemas.openxmlformats.org/drawingml/2006/chart"
  xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main">
  <c:roundedCorners val="0"/>
  <c:chart>
    {title}
    <c:autoTitleDeleted val="0"/>
    <c:plotArea><c:layout/>{plot}</c:plotArea>
    {legend}
    <c:plotVisOnly val="1"/>
    <c:dispBlanksAs val="gap"/>
  </c:chart>
  <c:txPr>
    <a:bodyPr/>
    <a:p><a:pPr><a:defRPr sz="800"><a:latin typeface="Times New Roman"/></a:defRPr></a:pPr></a:p>
  </c:txPr>
</c:chartSpace>
