<c:scatterChart>
  <c:scatterStyle val="lineMarker"/><c:varyColors val="0"/>
  {series}
  <c:axId val="1"/><c:axId val="2"/>
</c:scatterChart>
<c:valAx>
  <c:axId val="1"/><c:scaling><c:orientation val="minMax"/></c:scaling><c:delete val="0"/><c:axPos val="b"/>
  <c:majorGridlines><c:spPr><a:ln><a:solidFill><a:srgbClr val="D9D9D9"/></a:solidFill></a:ln></c:spPr></c:majorGridlines>
  {x title}
  <c:numFmt formatCode="General" sourceLinked="0"/>
  <c:majorTickMark val="out"/><c:minorTickMark val="none"/><c:tickLblPos val="low"/>
  <c:crossAx val="2"/><c:crosses val="autoZero"/><c:crossBetween val="midCat"/>
</c:valAx>
<c:valAx>
  <c:axId val="2"/><c:scaling><c:orientation val="minMax"/></c:scaling><c:delete val="0"/><c:axPos val="l"/>
  <c:majorGridlines><c:spPr><a:ln><a:solidFill><a:srgbClr val="D9D9D9"/></a:solidFill></a:ln></c:spPr></c:majorGridlines>
  {y title}
  <c:numFmt formatCode="General" sourceLinked="0"/>
  <c:majorTickMark val="out"/><c:minorTickMark val="none"/><c:tickLblPos val="low"/>
  <c:crossAx val="1"/><c:crosses val="autoZero"/><c:crossBetween val="midCat"/>
</c:valAx>
